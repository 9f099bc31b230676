package dev.inklut.app.editor.grays;

import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Part;
import dev.inklut.model.text.Figures;
import java.util.Optional;
import javafx.scene.control.Spinner;
import javafx.scene.control.SpinnerValueFactory;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** Shows the temperature that the grays are predicted for, and lets the user choose another. */
public final class TemperatureSpinner extends SpinnerValueFactory<Double> {
    private static final double COLDEST = -20;
    private static final double WARMEST = 60;

    private TemperatureSpinner() {}

    public static void attach(Spinner<Double> spinner, Session session) {
        TemperatureSpinner values = new TemperatureSpinner();
        values.setConverter(values.new Degrees());
        spinner.setValueFactory(values);
        session.analysis.subscribe(
                analysis -> values.setValue(analysis.profile().celsius()));
        values.valueProperty().subscribe((was, now) -> {
            if (!now.equals(session.analysis.get().profile().celsius())) {
                double own = Optional.ofNullable(session.entry().part())
                        .map(Part::temperatureC)
                        .orElse(session.profile.get().celsius());
                session.predictAt(Optional.of(now).filter(chosen -> chosen != own));
            }
        });
        Views.explain(
                spinner,
                () -> "The temperature to predict for, and that of the virtual glass. Ink is much slower in the cold.");
    }

    @Override
    public void increment(int steps) {
        setValue(bounded(getValue() + steps));
    }

    @Override
    public void decrement(int steps) {
        increment(-steps);
    }

    private static double bounded(double celsius) {
        return Math.max(COLDEST, Math.min(WARMEST, celsius));
    }

    /** Text that is no number leaves the temperature as it was. */
    private final class Degrees extends StringConverter<Double> {
        @Override
        public String toString(@Nullable Double celsius) {
            return celsius == null ? "" : Figures.celsius(celsius);
        }

        @Override
        public Double fromString(String text) {
            try {
                return bounded(Figures.parse(text.replaceAll("[\\s°Cc]", "")));
            } catch (InputException e) {
                return getValue();
            }
        }
    }
}
