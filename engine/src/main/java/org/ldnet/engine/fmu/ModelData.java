package org.ldnet.engine.fmu;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.fmu.Variable.Causality;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Relation;
import org.ldnet.engine.prediction.coverage.ExtrapolationCheck;
import org.ldnet.engine.program.Program;
import org.ldnet.engine.program.Routine;
import org.ldnet.engine.program.Span;
import org.ldnet.engine.program.StartTime;

/**
 * The file from which the FMU's model.h reads the model: big-endian counts and doubles, then the token, then a CRC-32.
 * It always travels with the code that reads it, so its layout may change between releases.
 *
 * @param token ties the file to its model description
 */
record ModelData(byte[] bytes, String token) {
    static ModelData of(List<Variable> variables, DecodedPoints decoded, Model model, List<Program> programs)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        List<Variable> settable = variables.stream().filter(Variable::hasStart).toList();
        out.writeInt(settable.size());
        for (Variable variable : settable) {
            write(out, variable);
        }
        out.writeInt(model.encoding().roles().inputs().size());
        writeCombinations(out, model);
        out.writeInt(StartTime.isNeeded(model) ? 1 : 0);
        StartTime start = StartTime.of(model.encoding());
        out.writeDouble(start.earliest());
        out.writeDouble(start.latest());
        write(out, escaped(start.advice("Before the simulation starts, set the parameter")));
        out.writeInt(decoded.shown());
        out.writeInt(decoded.size());
        out.writeInt(model.encoding().roles().outputs().size());
        int listed = model.modes().isPresent() ? 0 : decoded.size();
        out.writeInt(listed);
        for (int point = 0; point < listed; point++) {
            write(out, Nodes.point(decoded.points(), point));
        }
        write(out, model.modes().map(table -> table.at(decoded.points())), decoded);
        out.writeInt(decoded.quantities().size());
        for (DecodedPoints.Summary summary : decoded.quantities()) {
            out.writeInt(summary.code());
            out.writeInt(summary.quantity().output());
            out.writeInt(summary.points().length);
            for (int point : summary.points()) {
                out.writeInt(point);
            }
        }
        out.writeInt(programs.size());
        for (Program program : programs) {
            write(out, program);
        }
        String token = "{" + UUID.nameUUIDFromBytes(bytes.toByteArray()) + "}";
        write(out, token);
        CRC32 sum = new CRC32();
        sum.update(bytes.toByteArray());
        out.writeInt((int) sum.getValue());
        return new ModelData(bytes.toByteArray(), token);
    }

    /** An output that nothing reads gets no modes. */
    private static void write(DataOutputStream out, Optional<ModeTable> table, DecodedPoints decoded)
            throws IOException {
        List<ModeTable.Basis> bases = table.map(ModeTable::outputs).orElse(List.of());
        out.writeInt(bases.size());
        for (int output = 0; output < bases.size(); output++) {
            float[][] modes = decoded.needs(output) ? bases.get(output).modes() : new float[0][];
            out.writeInt(table.orElseThrow().first(output));
            write(out, bases.get(output).base());
            out.writeInt(modes.length * decoded.size());
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * decoded.size());
            for (float[] mode : modes) {
                bytes.asFloatBuffer().put(mode);
                out.write(bytes.array());
            }
        }
    }

    private static void write(DataOutputStream out, Variable variable) throws IOException {
        boolean ranged = variable.causality() == Causality.INPUT && !variable.isCategorical();
        double[] covered = ranged
                ? Coverage.range(variable.min(), variable.max())
                : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        out.writeInt(variable.categories().size());
        out.writeDouble(variable.start());
        out.writeDouble(covered[0]);
        out.writeDouble(covered[1]);
        String name = escaped(variable.name());
        write(
                out,
                variable.isCategorical()
                        ? "'%s' must be the number of a category, from 1 to %s."
                                .formatted(name, variable.categories().size())
                        : "'%s' must be a finite number.".formatted(name));
        write(
                out,
                ranged
                        ? "Input '%s' goes outside its training range, %s to %s. Check its unit; predictions there are less reliable."
                                .formatted(name, Text.number(variable.min()), Text.number(variable.max()))
                        : "");
    }

    private static void writeCombinations(DataOutputStream out, Model model) throws IOException {
        Combinations combinations = model.domain().coverage().combinations();
        write(out, combinations.centers());
        write(out, combinations.widths());
        out.writeInt(combinations.relations().size());
        for (Relation relation : combinations.relations()) {
            out.writeDouble(relation.low() - relation.margin());
            out.writeDouble(relation.high() + relation.margin());
            out.writeInt(relation.terms().length);
            for (int term = 0; term < relation.terms().length; term++) {
                out.writeDouble(relation.weights()[term]);
                out.writeInt(relation.terms()[term].length);
                for (int factor : relation.terms()[term]) {
                    out.writeInt(factor);
                }
            }
            List<String> names = Combinations.names(model.encoding(), relation.inputs());
            write(out, escaped(ExtrapolationCheck.combinationWarning(names)));
        }
    }

    /** In a message, a single # starts a reference to a variable. */
    private static String escaped(String text) {
        return text.replace("#", "##");
    }

    private static void write(DataOutputStream out, Program program) throws IOException {
        out.writeDouble(program.dt());
        out.writeInt(program.intervals().size());
        for (Program.Interval interval : program.intervals()) {
            out.writeDouble(interval.from());
            out.writeDouble(interval.to());
        }
        write(out, program.memory());
        Program.Arguments given = program.arguments();
        write(
                out,
                given.observations(),
                given.origin(),
                given.state(),
                given.time(),
                given.means(),
                given.inputs(),
                given.point());
        for (Routine routine : List.of(program.start(), program.step(), program.decode())) {
            out.writeInt(routine.instructions().size());
            for (Routine.Instruction instruction : routine.instructions()) {
                out.writeInt(code(instruction));
                write(out, instruction.target(), instruction.left(), instruction.right());
            }
            write(out, routine.result());
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private static int code(Routine.Instruction instruction) {
        return instruction.operation().ordinal();
    }

    private static void write(DataOutputStream out, Span... spans) throws IOException {
        for (Span span : spans) {
            out.writeInt(span.first());
            out.writeInt(span.count());
        }
    }

    private static void write(DataOutputStream out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
