package dev.pdeservice.pde.model;

import dev.pdeservice.pde.formula.Formula;

/** How a radiating field counts its temperatures. */
public enum TemperatureScale {
    KELVIN(0, 1),
    CELSIUS(-273.15, 1),
    FAHRENHEIT(-459.67, 1.8);

    private final double absoluteZero;
    private final double degreesPerKelvin;

    TemperatureScale(double absoluteZero, double degreesPerKelvin) {
        this.absoluteZero = absoluteZero;
        this.degreesPerKelvin = degreesPerKelvin;
    }

    public double absoluteZero() {
        return absoluteZero;
    }

    public double fromKelvin(double kelvin) {
        return absoluteZero + degreesPerKelvin * kelvin;
    }

    public Formula toKelvin(Formula temperature) {
        return temperature.minus(Formula.constant(absoluteZero)).dividedBy(Formula.constant(degreesPerKelvin));
    }
}
