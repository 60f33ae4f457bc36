package respan.formats.text;

import respan.model.InputException;

/** A valid file that cannot be used until the user supplies something more, such as a hazard type. */
public final class IncompleteInput extends InputException {
    private final int count;

    /** The count is the number of events or links that the file would then give. */
    public IncompleteInput(String place, String fault, String cure, int count) {
        super(place, fault, cure);
        this.count = count;
    }

    public int count() {
        return count;
    }
}
