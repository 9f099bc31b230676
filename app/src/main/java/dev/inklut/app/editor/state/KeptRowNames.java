package dev.inklut.app.editor.state;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.RowNames;
import dev.inklut.model.waveform.Waveform;
import java.util.HashMap;
import java.util.Map;

/** Remembers the names of each LUT's rows from one edit to the next. They are worked out anew when the file is opened or saved. */
final class KeptRowNames {
    private final Map<String, Named> byTable = new HashMap<>();

    private record Named(Waveform waveform, RowNames names) {}

    RowNames of(Analysis analysis) {
        Named last = byTable.get(analysis.entry().name());
        if (last != null && last.waveform().equals(analysis.waveform())) {
            return last.names();
        }
        RowNames names = last == null ? RowNames.of(analysis) : last.names().after(last.waveform(), analysis);
        byTable.put(analysis.entry().name(), new Named(analysis.waveform(), names));
        return names;
    }

    void forget() {
        byTable.clear();
    }
}
