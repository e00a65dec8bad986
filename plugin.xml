<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category
        name="LDNet"
        level-id="ldnet"
        path="/community"
        description="Latent Dynamics Networks: learn how a field changes in space and time from the signals that drive it"
        icon="icons/ldnet.png"/>
  </extension>

  <!-- Saved workflows name these classes, so they keep their names for ever. -->
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/community/ldnet"
        factory-class="org.ldnet.knime.exampledata.ExampleDataNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.exampledata.ExampleDataNodeFactory"
        factory-class="org.ldnet.knime.wide.WideToLongNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.wide.WideToLongNodeFactory"
        factory-class="org.ldnet.knime.wide.LongToWideNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.wide.LongToWideNodeFactory"
        factory-class="org.ldnet.knime.splitter.SplitterNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.splitter.SplitterNodeFactory"
        factory-class="org.ldnet.knime.checker.CheckerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.checker.CheckerNodeFactory"
        factory-class="org.ldnet.knime.normalizer.NormalizerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.normalizer.NormalizerNodeFactory"
        factory-class="org.ldnet.knime.learner.LearnerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.learner.LearnerNodeFactory"
        factory-class="org.ldnet.knime.baseline.BaselineNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.baseline.BaselineNodeFactory"
        factory-class="org.ldnet.knime.tuner.TunerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.tuner.TunerNodeFactory"
        factory-class="org.ldnet.knime.leaderboard.LeaderboardNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.leaderboard.LeaderboardNodeFactory"
        factory-class="org.ldnet.knime.predictor.PredictorNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.predictor.PredictorNodeFactory"
        factory-class="org.ldnet.knime.metrics.ErrorMetricsNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.metrics.ErrorMetricsNodeFactory"
        factory-class="org.ldnet.knime.analysis.BacktestNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.BacktestNodeFactory"
        factory-class="org.ldnet.knime.analysis.CalibratorNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.CalibratorNodeFactory"
        factory-class="org.ldnet.knime.analysis.OptimizerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.OptimizerNodeFactory"
        factory-class="org.ldnet.knime.analysis.SensitivityNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.SensitivityNodeFactory"
        factory-class="org.ldnet.knime.analysis.RunPlannerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.RunPlannerNodeFactory"
        factory-class="org.ldnet.knime.analysis.SensorPlacerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.SensorPlacerNodeFactory"
        factory-class="org.ldnet.knime.analysis.MonitorNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.analysis.MonitorNodeFactory"
        factory-class="org.ldnet.knime.explorer.ExplorerNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.explorer.ExplorerNodeFactory"
        factory-class="org.ldnet.knime.onnx.OnnxWriterNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.onnx.OnnxWriterNodeFactory"
        factory-class="org.ldnet.knime.modelfile.ModelWriterNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.modelfile.ModelWriterNodeFactory"
        factory-class="org.ldnet.knime.modelfile.ModelReaderNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.modelfile.ModelReaderNodeFactory"
        factory-class="org.ldnet.knime.simulation.SimulationReaderNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.simulation.SimulationReaderNodeFactory"
        factory-class="org.ldnet.knime.simulation.ParaViewWriterNodeFactory"/>
    <node
        category-path="/community/ldnet"
        after="org.ldnet.knime.simulation.ParaViewWriterNodeFactory"
        factory-class="org.ldnet.knime.upload.UploadNodeFactory"/>
  </extension>

  <extension point="org.knime.core.PortType">
    <portType
        name="LDNet Model"
        color="#1f6fb2"
        objectClass="org.ldnet.knime.port.ModelPortObject"
        objectSerializer="org.ldnet.knime.port.ModelPortObject$Serializer"
        specClass="org.ldnet.knime.port.ModelSpec"
        specSerializer="org.ldnet.knime.port.ModelSpec$Serializer"/>
    <portType
        name="LDNet Normalisation"
        color="#2a9d8f"
        objectClass="org.ldnet.knime.port.NormalizationPortObject"
        objectSerializer="org.ldnet.knime.port.NormalizationPortObject$Serializer"
        specClass="org.ldnet.knime.port.NormalizationSpec"
        specSerializer="org.ldnet.knime.port.NormalizationSpec$Serializer"/>
    <portType
        name="LDNet Hyperparameters"
        color="#9b59b6"
        objectClass="org.ldnet.knime.port.HyperparametersPortObject"
        objectSerializer="org.ldnet.knime.port.HyperparametersPortObject$Serializer"
        specClass="org.ldnet.knime.port.HyperparametersSpec"
        specSerializer="org.ldnet.knime.port.HyperparametersSpec$Serializer"/>
    <portType
        name="LDNet Runs"
        color="#e07a1f"
        objectClass="org.ldnet.knime.port.RunsPortObject"
        objectSerializer="org.ldnet.knime.port.RunsPortObject$Serializer"
        specClass="org.ldnet.knime.port.RunsSpec"
        specSerializer="org.ldnet.knime.port.RunsSpec$Serializer"/>
  </extension>

  <extension point="org.knime.core.DataColumnMetaDataType">
    <DataColumnMetaData dataColumnMetaDataExtension="org.ldnet.knime.table.NormalizedRows$Extension"/>
  </extension>
</plugin>
