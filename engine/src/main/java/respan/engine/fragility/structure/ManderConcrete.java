package respan.engine.fragility.structure;

/** The stress-strain curve of Mander, Priestley and Park (1988), in MPa with compression positive and no tension. */
record ManderConcrete(double strength, double peakStrain, double modulus) {
    static final double UNCONFINED_PEAK_STRAIN = 0.002;
    static final double SPALLING_STRAIN = 0.004;
    private static final double SPALLED_STRAIN = 0.006;

    static double modulus(double unconfinedStrength) {
        return 5000 * Math.sqrt(unconfinedStrength);
    }

    /** The pressure is the ties' effective lateral one, and 0 for cover. */
    static ManderConcrete confined(double unconfinedStrength, double pressure) {
        double ratio = pressure / unconfinedStrength;
        double gain = 2.254 * Math.sqrt(1 + 7.94 * ratio) - 2 * ratio - 1.254;
        return new ManderConcrete(
                gain * unconfinedStrength, UNCONFINED_PEAK_STRAIN * (1 + 5 * (gain - 1)), modulus(unconfinedStrength));
    }

    double stress(double strain) {
        if (strain <= 0) {
            return 0;
        }
        double exponent = modulus / (modulus - strength / peakStrain);
        double relative = strain / peakStrain;
        return strength * relative * exponent / (exponent - 1 + Math.pow(relative, exponent));
    }

    /** Cover sheds its load as it spalls. */
    double coverStress(double strain) {
        return strain <= SPALLING_STRAIN
                ? stress(strain)
                : stress(SPALLING_STRAIN) * Math.max(0, (SPALLED_STRAIN - strain) / (SPALLED_STRAIN - SPALLING_STRAIN));
    }
}
