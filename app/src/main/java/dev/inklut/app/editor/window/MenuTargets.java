package dev.inklut.app.editor.window;

import dev.inklut.app.editor.files.Exports;
import dev.inklut.app.editor.preview.PictureChoice;
import dev.inklut.app.editor.replay.ReplayWindow;
import dev.inklut.app.editor.solve.SolveRunner;
import dev.inklut.app.editor.trials.TrialHistory;

/**
 * What the window's menus reach beyond its own panes.
 *
 * @param startPage opens the page with the ways to begin
 * @param solvePage opens the page that solves for levels
 * @param tunePage opens the page that measures and corrects grays
 * @param measurePage opens the page of experiments
 * @param calibratePage opens the page that calibrates a panel
 * @param runPage opens the page that runs a program
 */
public record MenuTargets(
        SolveRunner solving,
        ReplayWindow replay,
        TrialHistory history,
        Exports exports,

        Panes panes,
        LargeGlass largeGlass,
        PictureChoice pictures,
        Runnable startPage,
        Runnable solvePage,
        Runnable tunePage,
        Runnable measurePage,
        Runnable calibratePage,
        Runnable runPage) {}
