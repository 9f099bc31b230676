package dev.inklut.device.virtual;

/** Passes on to a {@link Witness} what that has a word for. */
record WitnessInspector(Witness witness) implements Inspector {
    @Override
    public void report(ChipProblem problem, int culprit, String what) {
        if (problem.mistake != null) {
            witness.mistake(problem.mistake, what);
        }
    }

    @Override
    public void refresh(Witness.Start start) {
        witness.refresh(start);
    }
}
