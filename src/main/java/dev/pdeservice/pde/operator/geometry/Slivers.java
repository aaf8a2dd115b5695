package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.Face;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Keeps cut cells from shortening an explicit step. The step that a node allows goes as its volume over the sum of its
 * conductances, which has no floor in a sliver or next to a short arm.
 */
final class Slivers {
    /** The share of an uncut node's step that slivers are brought up to. */
    private static final double WANTED = 0.75;

    private static final int ROUNDS = 6;

    private final Draft draft;
    private final Mesh mesh;
    private final Map<Integer, Double> arms = new TreeMap<>();

    Slivers(Draft draft) {
        this.draft = draft;
        this.mesh = draft.mesh;
        draft.faces.stream()
                .filter(Face::isArm)
                .forEach(arm -> arms.merge(arm.node(), arm.area() / arm.distance(), Double::sum));
    }

    /** Moves volume to slivers from their neighbours. None is lost, and none moves far, so the order stays two. */
    void shareVolume() {
        int[] cut = IntStream.range(0, (int) mesh.shape().nodes())
                .filter(node -> !draft.dead.get(node) && draft.volume.get(node) < WANTED * mesh.volume(node))
                .toArray();
        // A round's loans are all made at once, so that they depend on no order of the nodes or the axes.
        for (int round = 0; round < ROUNDS; round++) {
            List<Loan> loans = new ArrayList<>();
            for (int node : cut) {
                for (int axis = 0; axis < mesh.dimensions(); axis++) {
                    ask(node, axis, -1, loans);
                    ask(node, axis, 1, loans);
                }
            }
            grant(loans);
        }
    }

    /** Scales loans so that no node gains or loses more in all than its largest. */
    private void grant(List<Loan> loans) {
        Map<Integer, DoubleSummaryStatistics> asked = new HashMap<>();
        IntFunction<DoubleSummaryStatistics> of =
                node -> asked.computeIfAbsent(node, key -> new DoubleSummaryStatistics());
        for (Loan loan : loans) {
            of.apply(loan.borrower()).accept(loan.volume());
            of.apply(loan.lender()).accept(loan.volume());
        }
        IntToDoubleFunction share =
                node -> of.apply(node).getMax() / of.apply(node).getSum();
        for (Loan loan : loans) {
            double volume =
                    loan.volume() * Math.min(share.applyAsDouble(loan.borrower()), share.applyAsDouble(loan.lender()));
            draft.volume.add(loan.borrower(), volume);
            draft.volume.add(loan.lender(), -volume);
        }
    }

    private record Loan(int borrower, int lender, double volume) {}

    /** Adds what a node would borrow from one neighbour, if that were its only one. */
    private void ask(int node, int axis, int direction, List<Loan> loans) {
        if (draft.opening(node, axis, direction) == 0) {
            return;
        }
        int lender = mesh.neighbour(node, axis, direction);
        double need = need(node, 0);
        double has = draft.volume.get(node);
        double even = (has + draft.volume.get(lender)) / (need + need(lender, 0));
        double volume = Math.min(even, WANTED) * need - has;
        if (volume > 0) {
            loans.add(new Loan(node, lender, volume));
        }
    }

    /**
     * The volumes that store heat. A node at the end of a short arm gets as much as a full step needs. It is tied to
     * the boundary's value by as large a conductance, so its error stays O(Δx²); the balance takes the extra heat off.
     */
    Field storage() {
        EditableField storage = new EditableField(mesh, draft.volume.snapshot());
        arms.forEach((node, conductance) -> {
            double need = need(node, conductance);
            if (need > (1 + 1e-9) * storage.get(node)) {
                storage.set(node, need);
            }
        });
        return storage.snapshot();
    }

    /** The volume with which a node's Gershgorin bound would be that of an uncut node in its place. */
    private double need(int node, double armConductance) {
        double actual = armConductance;
        double uncut = 0;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int link = mesh.link(node, axis, direction);
                if (link >= 0) {
                    double gap = mesh.axis(axis).gap(mesh.index(link, axis));
                    actual += 2 * draft.opening(node, axis, direction) / gap;
                    uncut += 2 * mesh.wallArea(axis, link) / gap;
                } else if (mesh.grid().layout() == Layout.CELL) {
                    uncut += 2 * mesh.section(axis, node) / mesh.axis(axis).width(mesh.index(node, axis));
                }
            }
        }
        return mesh.volume(node) * actual / uncut;
    }
}
