package dev.inklut.app.editor.state;

import dev.inklut.app.plot.Colors;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.waveform.Place;
import java.util.Optional;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** What the panes agree on showing, and what no undo takes back: the selection, the picture, the playhead, the theme and the status line. */
public final class ViewState {
    private static final double AT_THE_END = -1;

    private final ReadOnlyObjectWrapper<Place> ownSelection = new ReadOnlyObjectWrapper<>(Place.WHOLE);
    private final ReadOnlyObjectWrapper<Picture> ownPicture = new ReadOnlyObjectWrapper<>(TestPattern.LEVELS);
    private final ReadOnlyDoubleWrapper ownPlayheadMs = new ReadOnlyDoubleWrapper(AT_THE_END);
    private final ReadOnlyBooleanWrapper ownLargeGlass = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper ownGlassFillsWindow = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper ownPanesUnderGlass = new ReadOnlyBooleanWrapper();
    private final ReadOnlyObjectWrapper<Optional<PlainSketch>> ownSketch =
            new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyBooleanWrapper ownDark = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper ownMessage = new ReadOnlyStringWrapper("");

    public final ReadOnlyObjectProperty<Place> selection = ownSelection.getReadOnlyProperty();
    public final ReadOnlyObjectProperty<Picture> picture = ownPicture.getReadOnlyProperty();

    /** The moment that the preview shows; negative for the end. */
    public final ReadOnlyDoubleProperty playheadMs = ownPlayheadMs.getReadOnlyProperty();

    /** Whether the large view of the glass stands in the timeline's place. */
    public final ReadOnlyBooleanProperty largeGlass = ownLargeGlass.getReadOnlyProperty();

    /** Whether it also takes the place of the tree and of the grid. */
    public final ReadOnlyBooleanProperty glassFillsWindow = ownGlassFillsWindow.getReadOnlyProperty();

    /** Whether the grid and the panes beside it stay under the large view. Else that has their height too. */
    public final ReadOnlyBooleanProperty panesUnderGlass = ownPanesUnderGlass.getReadOnlyProperty();

    /** The program without a LUT that was opened last. New LUTs are made for it, until another file is opened. */
    public final ReadOnlyObjectProperty<Optional<PlainSketch>> sketch = ownSketch.getReadOnlyProperty();

    public final ReadOnlyBooleanProperty dark = ownDark.getReadOnlyProperty();

    /** A line for the status bar. */
    public final ReadOnlyStringProperty message = ownMessage.getReadOnlyProperty();

    ViewState() {}

    public void select(Place place) {
        ownSelection.set(place);
    }

    public void showPicture(Picture shown) {
        ownPicture.set(shown);
    }

    public void movePlayhead(double ms) {
        ownPlayheadMs.set(ms);
    }

    public void showLargeGlass(boolean large) {
        ownGlassFillsWindow.set(large && glassFillsWindow.get());
        ownLargeGlass.set(large);
        showPanesUnderGlass(panesUnderGlass.get());
    }

    public void fillWindowWithGlass(boolean fills) {
        ownLargeGlass.set(fills || largeGlass.get());
        ownGlassFillsWindow.set(fills);
    }

    /** This holds for as long as the large view is shown. */
    public void showPanesUnderGlass(boolean shown) {
        ownPanesUnderGlass.set(shown && largeGlass.get());
    }

    public void workFor(Optional<PlainSketch> opened) {
        // Opening the same sketch again must be heard too.
        ownSketch.set(Optional.empty());
        ownSketch.set(opened);
    }

    public void useDarkTheme(boolean on) {
        ownDark.set(on);
    }

    /** Puts a line in the status bar; an empty one clears it. */
    public void say(String line) {
        ownMessage.set(line);
    }

    /** Adds to the line in the status bar. */
    public void sayAlso(String more) {
        say((message.get() + " " + more).strip());
    }

    public Colors colors() {
        return dark.get() ? Colors.DARK : Colors.LIGHT;
    }

    /** Drops the selection and the playhead, which mean nothing in another waveform. */
    void leaveWaveform() {
        select(Place.WHOLE);
        movePlayhead(AT_THE_END);
    }
}
