package dev.inklut.model.chip;

import java.util.List;

/** The one place where controllers are registered. Where nothing tells two apart, the earlier is the likelier. */
public final class Chips {
    public static final List<Chip> ALL = List.of(new Ssd1677(), new Ssd1680(), new Uc8179());

    private Chips() {}
}
