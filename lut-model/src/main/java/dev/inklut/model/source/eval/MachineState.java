package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.SourceSet;

/** What all parts of a {@link Machine} work on. */
abstract class MachineState {
    final SourceSet sources;
    final Dialect dialect;
    final Semantics semantics;
    final Budget budget = new Budget();
    final Branches branches = new Branches();
    final Scope top = branches.scope(Scope.Role.NAMESPACE, "", null);

    MachineState(SourceSet sources) {
        this.sources = sources;
        this.dialect = sources.dialect;
        this.semantics = Languages.semanticsOf(dialect);
    }
}
