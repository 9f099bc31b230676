package dev.inklut.model.source.find;

import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Logs why the bytes that a driver sends as tables and settings are not known. */
final class UnknownsLog {

    private static final System.Logger LOG = System.getLogger(UnknownsLog.class.getName());

    private final SourceSet sources;
    private final Set<String> lines = new LinkedHashSet<>();

    private UnknownsLog(SourceSet sources) {
        this.sources = sources;
    }

    static void write(SourceSet sources, List<Script> scripts, List<Draft> drafts) {
        if (!LOG.isLoggable(System.Logger.Level.DEBUG)) {
            return;
        }
        UnknownsLog log = new UnknownsLog(sources);
        for (Script script : scripts) {
            if (script.isUpload()) {
                script.tables().values().forEach(log::command);
                script.settings().forEach(log::command);
            }
        }
        drafts.stream().filter(draft -> draft.scripts.isEmpty()).forEach(draft -> log.bytes(draft.name, draft.bytes()));
        String file = sources.main.path() == null ? "" : sources.main.path().getFileName() + ": ";
        log.lines.forEach(line -> LOG.log(System.Logger.Level.DEBUG, file + line));
    }

    private void command(SentCommand command) {
        String what = "command 0x" + Figures.hex(command.code()) + " on " + sources.place(command.offset());
        bytes(what, SourceByte.of(command.data()));
        if (command.doubt() != null) {
            lines.add("the length of " + what + why(command.doubt()));
        }
    }

    /** Bytes that are unknown for one reason get one line. */
    private void bytes(String what, List<SourceByte> bytes) {
        Set<String> said = new HashSet<>();
        for (int index = 0; index < bytes.size(); index++) {
            Unknown unknown = bytes.get(index).unknown;
            if (unknown != null && said.add(unknown.reason + unknown.offset)) {
                lines.add("byte " + index + " of " + what + why(unknown));
            }
        }
    }

    private String why(Unknown unknown) {
        return " is unknown"
                + unknown.passages().stream()
                        .map(each -> ", by way of " + each.variable() + " (" + sources.place(each.offset()) + ")")
                        .collect(Collectors.joining())
                + ": " + unknown.reason + (unknown.offset < 0 ? "" : " (" + sources.place(unknown.offset) + ")");
    }
}
