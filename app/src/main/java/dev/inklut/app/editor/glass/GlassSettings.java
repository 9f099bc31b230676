package dev.inklut.app.editor.glass;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.PagePlayback;
import dev.inklut.model.calibrate.Profile;
import java.util.Arrays;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;

/** What the large view of the glass is set to show. Its controls change these, and the view watches them. */
public final class GlassSettings {
    /** A step's number stands for its end, and what lies before that number for the step under way. */
    final DoubleProperty position = new SimpleDoubleProperty(1);

    /** The page that is shown, after so many have been turned. */
    final IntegerProperty page = new SimpleIntegerProperty(1);

    /** The share of the width, from the left, that shows the LUT that is compared with. */
    final DoubleProperty split = new SimpleDoubleProperty(0.5);

    final BooleanProperty comparing = new SimpleBooleanProperty();

    /** How many times the difference from the ideal picture is amplified. */
    final DoubleProperty gain = new SimpleDoubleProperty(1);

    final ObjectProperty<InkSpeed> speed = new SimpleObjectProperty<>(InkSpeed.USUAL);

    /** The inks that the view can be drawn on. */
    enum InkSpeed {
        SLOW("slowest ink"),
        USUAL("likeliest ink"),
        FAST("fastest ink");

        final String label;

        InkSpeed(String label) {
            this.label = label;
        }
    }

    /** The cycle of a LUT, on the chosen ink. */
    PagePlayback cycle(Analysis analysis) {
        Profile profile = analysis.profile();
        return new PagePlayback(
                analysis,
                switch (speed.get()) {
                    case SLOW -> profile.ensemble().slowest();
                    case USUAL -> profile.model();
                    case FAST -> profile.ensemble().fastest();
                },
                page.get());
    }

    PagePlayback.Step step(PagePlayback cycle) {
        return cycle.steps().get(Math.min(cycle.steps().size() - 1, (int) Math.ceil(position.get())));
    }

    /** How much of the step is over. */
    double share() {
        return 1 - (Math.ceil(position.get()) - position.get());
    }

    /** The levels to paint: those of a moment, moved further from the ideal ones by the gain. */
    double[] amplified(PagePlayback cycle, PagePlayback.Step step) {
        double[] levels = cycle.levels(step, share());
        if (isAmplified()) {
            double[] ideal = cycle.ideal(step);
            Arrays.setAll(levels, each -> ideal[each] + Math.rint(gain.get()) * (levels[each] - ideal[each]));
        }
        return levels;
    }

    /** While the ink is on its way, it is far from the ideal on purpose. */
    boolean isAmplified() {
        return Math.rint(gain.get()) > 1 && share() == 1;
    }
}
