package org.ldnet.knime.leaderboard;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/** The node has no settings. */
@LoadDefaultsForAbsentFields
final class LeaderboardParameters implements NodeParameters {}
