package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Span;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where a number is written.
 *
 * @param index which of its site's numbers it is
 * @param written the number that the site gives
 * @param via what the code makes of that number; null if it is used as it is
 * @param travels whether it is an argument or an element, which is changed where it is written rather than where it is used
 * @param name the constant that it was given as; else empty
 */
public record Origin(
        Site site, int index, long written, @Nullable LongUnaryOperator via, boolean travels, String name) {
    public static final Origin NONE = new Origin(Site.NOWHERE, 0, 0, null, false, "");

    /** Of a zero that the compiler gives to a member which an initializer leaves out, or to a variable with none. */
    static final Origin LEFT_OUT = at(new Site(Span.NOWHERE, Site.Style.COMPUTED), 0, 0);

    public static Origin at(Site site, int index, long written) {
        return new Origin(site, index, written, null, false, "");
    }

    /** A number that tells its place from every other; negative if it has none. */
    public long place() {
        return ((long) site.span.start() << 20) + index + (site.written >= 0 ? 1 << 19 : 0);
    }

    public boolean isLeftOut() {
        return site.equals(LEFT_OUT.site);
    }

    Origin travelling() {
        return new Origin(site, index, written, via, true, name);
    }

    Origin then(LongUnaryOperator more) {
        return new Origin(site, index, written, via == null ? more : via.andThen(more), travels, "");
    }
}
