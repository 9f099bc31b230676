package dev.inklut.app.cli;

import dev.inklut.app.core.Analysis;
import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.calibrate.Profiles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Ref;
import dev.inklut.model.waveform.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to take a waveform: its kind, and the ink to predict with. */
final class Reading {
    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "absolute, transition, overlay or revert, in place of the inferred kind.")
    private @Nullable String kind;

    @Option(names = "--profile", paramLabel = "PROFILE.json", description = "Predict with a calibrated panel's ink.")
    private @Nullable Path profileFile;

    private @Nullable Profile profile;

    Profile profile() {
        if (profile == null) {
            profile = profileFile == null ? Profile.UNCALIBRATED : Profiles.read(profileFile);
        }
        return profile;
    }

    @Nullable
    Path profileFile() {
        return profileFile;
    }

    @Nullable
    Kind kind() {
        return kind == null ? null : Kind.byId(kind);
    }

    Analysis analyse(String ref) {
        return analyse(ref, null);
    }

    Analysis analyse(String text, @Nullable String revertRef) {
        Ref ref = Ref.parse(text);
        Document document = ref.open();
        return analyse(ref.in(document), document.entries(), revertRef == null ? null : revert(revertRef));
    }

    static Entry revert(String text) {
        Ref ref = Ref.parse(text);
        Entry entry = ref.in(ref.open());
        return entry.withWaveform(entry.waveform().withKind(Kind.REVERT));
    }

    /** A waveform that is given a revert is thereby an overlay. */
    Analysis analyse(Entry found, List<Entry> siblings, @Nullable Entry revert) {
        Kind chosen = Objects.requireNonNullElse(
                kind(), revert == null ? found.waveform().kind() : Kind.OVERLAY);
        Entry entry = found.withWaveform(found.waveform().withKind(chosen));
        if (revert == null) {
            return Analysis.among(
                    entry,
                    siblings.stream()
                            .map(each -> each.name().equals(entry.name()) ? entry : each)
                            .toList(),
                    profile());
        }
        if (chosen != Kind.OVERLAY
                || !revert.waveform().controller().equals(entry.waveform().controller())) {
            throw new InputException("--revert goes with an overlay for the same controller, and " + entry.name()
                    + " is a table of kind " + chosen.id() + " for the "
                    + entry.waveform().controller().displayName());
        }
        return Analysis.of(entry, revert, profile());
    }
}
