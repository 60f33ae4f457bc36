package respan.engine.fragility;

import respan.model.InputException;

/** The data allow no result. The caller, which knows the input file, turns this into an error that names it. */
public final class DerivationException extends RuntimeException {
    private final String fault;
    private final String cure;

    public DerivationException(String fault, String cure) {
        super(fault + ". " + cure);
        this.fault = fault;
        this.cure = cure;
    }

    public String fault() {
        return fault;
    }

    /** The same fault, naming the state or bridge that it concerns. */
    public DerivationException about(String subject) {
        return new DerivationException("for " + subject + ", " + fault, cure);
    }

    public InputException at(String place) {
        return new InputException(place, fault, cure);
    }
}
