package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.eval.SourceByte;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.SourceSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A LUT is sure only if it was followed to the command that sends it, or if nothing in its file sends a LUT that could not be followed.
 * A function that hands its argument on unchanged counts as followed: whichever array it is given is what the chip gets.
 */
final class UnfollowedUploads {
    private final SourceSet sources;
    private @Nullable Unknown doubt;

    /** Whether the file sends whatever LUT it is given. */
    private boolean sendsAny;

    UnfollowedUploads(SourceSet sources) {
        this.sources = sources;
    }

    /** Hears of an upload that cannot be read. */
    void note(Script script, List<SourceByte> sent) {
        int offset =
                requireNonNull(script.tables().get(script.family().telling())).offset();
        boolean isUnknown = sent.stream().anyMatch(each -> each.unknown != null);
        boolean isHandedOn = script.handsTableOn();
        sendsAny |= isHandedOn && script.holder() == null;
        if (doubt == null && isUnknown && !isHandedOn && script.holder() == null && sources.isFollowed(offset)) {
            doubt = new Unknown(
                    "this sends a LUT that cannot be followed, and nothing is seen to send the array itself, so that may only be the template for a patched copy",
                    offset);
        }
    }

    /** A struct that merely points to an array does not send it, while an init list holds its command. */
    void castDoubt(Draft draft) {
        boolean isFollowed = draft.inList || draft.isSent();
        draft.mayBeHandedOn = sendsAny;
        if (!isFollowed && draft.doubt == null) {
            draft.doubt = doubt;
        }
    }
}
