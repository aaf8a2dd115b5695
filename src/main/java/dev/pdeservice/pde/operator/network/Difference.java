package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * self·w[i] + ahead·(w[i+1] − w[i]) + behind·(w[i] − w[i−1]) along an axis. A weight that is null is zero. What belongs
 * to a link is stored at its lower node, so means, slopes and divergences all have this one form.
 */
record Difference(
        Operand of,
        int axis,
        @Nullable Field self,
        @Nullable Field ahead,
        @Nullable Field behind) {
    RowValue in(PassBuilder pass) {
        RowValue here = of.in(pass, axis, 0);
        RowValue sum = self == null
                ? pass.constant(0)
                : pass.coefficient(self, false, 0, 0).times(here);
        if (ahead != null) {
            sum = sum.plus(pass.coefficient(ahead, false, 0, 0)
                    .times(of.in(pass, axis, 1).minus(here)));
        }
        if (behind != null) {
            sum = sum.plus(pass.coefficient(behind, false, 0, 0).times(here.minus(of.in(pass, axis, -1))));
        }
        return sum;
    }

    double at(int row, int i, Values values) {
        double here = of.at(row, i, values);
        double sum = weight(self, row, i) * here;
        if (ahead != null) {
            sum += ahead.row(row)[i] * (of.at(row(ahead, row, 1), column(ahead, i, 1), values) - here);
        }
        if (behind != null) {
            sum += behind.row(row)[i] * (here - of.at(row(behind, row, -1), column(behind, i, -1), values));
        }
        return sum;
    }

    void spread(int row, int shift, double[] weights, Influences into) {
        if (!of.reads(into.unknown())) {
            return;
        }
        double[] own = self == null ? into.borrow() : into.product(weights, self.row(row), shift);
        if (self == null) {
            Arrays.fill(own, 0);
        } else if (of instanceof Operand.OfUnknown) {
            FieldMath.addTo(into.level(), 1, own);
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            Field side = direction > 0 ? ahead : behind;
            if (side != null) {
                double[] other = into.product(weights, side.row(row), shift);
                for (int i = 0; i < own.length; i++) {
                    other[i] *= direction;
                    own[i] -= other[i];
                }
                of.spread(row(side, row, direction), axis == 0 ? shift + direction : shift, other, into);
                into.giveBack(other);
            }
        }
        of.spread(row, shift, own, into);
        into.giveBack(own);
    }

    private static double weight(@Nullable Field weights, int row, int i) {
        return weights == null ? 0 : weights.row(row)[i];
    }

    private int row(Field any, int row, int direction) {
        return axis == 0
                ? row
                : direction > 0 ? any.shape().next(row, axis) : any.shape().previous(row, axis);
    }

    private int column(Field any, int i, int direction) {
        int last = any.shape().nx() - 1;
        return axis > 0 ? i : direction > 0 ? (i == last ? 0 : i + 1) : (i == 0 ? last : i - 1);
    }
}
