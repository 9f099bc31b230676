package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Language;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The semantics of each language. */
public final class Languages {

    private static final Map<Language, Semantics> ALL = new ConcurrentHashMap<>();

    private Languages() {}

    public static Semantics semanticsOf(Dialect dialect) {
        return ALL.computeIfAbsent(dialect.language(), language -> switch (language) {
            case C -> new CSemantics();
            case C_SHARP -> new CSharpSemantics();
            case DART -> new DartSemantics();
            case DEVICETREE -> new DevicetreeSemantics();
            case GO -> new GoSemantics();
            case JAVA -> new JavaSemantics();
            case JAVASCRIPT -> new JavaScriptSemantics();
            case PYTHON -> new PythonSemantics();
            case RUST -> new RustSemantics();
        });
    }
}
