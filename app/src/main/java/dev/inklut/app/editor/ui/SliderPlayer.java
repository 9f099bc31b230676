package dev.inklut.app.editor.ui;

import java.util.List;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.KeyValue;
import javafx.animation.Timeline;
import javafx.scene.control.Button;
import javafx.scene.control.Slider;
import javafx.util.Duration;

/** Moves a slider from its start to its end, as a player does. */
public final class SliderPlayer {
    private final Timeline animation = new Timeline();
    private final Slider slider;

    /** The button says "Play", or "Stop" while it plays. */
    public SliderPlayer(Slider slider, Button button) {
        this.slider = slider;
        button.textProperty()
                .bind(animation.statusProperty().map(status -> status == Animation.Status.RUNNING ? "Stop" : "Play"));
    }

    /** Plays from the start over so long a time; or stops, if it is playing. */
    public void toggle(Duration length) {
        boolean playing = animation.getStatus() == Animation.Status.RUNNING;
        stop();
        if (!playing) {
            slider.setValue(slider.getMin());
            animation
                    .getKeyFrames()
                    .setAll(List.of(new KeyFrame(length, new KeyValue(slider.valueProperty(), slider.getMax()))));
            animation.playFromStart();
        }
    }

    public void stop() {
        animation.stop();
    }
}
