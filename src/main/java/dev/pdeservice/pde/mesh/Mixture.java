package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.grid.Coordinates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** The regions that share one box: a point in each, and how much of the box each takes. */
public final class Mixture {
    private final List<Region> regions = new ArrayList<>();

    private final List<Strand> strands = new ArrayList<>();
    private final Mesh mesh;

    /** A line's share of the cross-section, and each region's share of its length; those met later are left off. */
    private record Strand(double share, double[] lengths) {}

    private Mixture(Mesh mesh) {
        this.mesh = mesh;
    }

    /** @param counts says which regions belong to the mixture; the others are left out */
    public static Mixture of(Mesh mesh, Partition partition, Box box, int along, Predicate<double[]> counts) {
        Mixture mixture = new Mixture(mesh);
        Partition local = partition.confinedTo(box);
        Strands.sweep(mesh, local, box, along, (through, share) -> {
            mixture.addStrand(local, box, along, through, share, counts);
        });
        mixture.regions.forEach(region -> region.settle(local, mesh));
        return mixture;
    }

    private void addStrand(
            Partition local, Box box, int along, double[] through, double share, Predicate<double[]> counts) {
        boolean flat = box.width(along) == 0;
        double[] cuts = local.cuts(box, along, flat ? List.of() : List.of(through));
        Coordinates metric = mesh.axis(along).metric();
        double[] lengths = new double[regions.size() + cuts.length - 1];
        double counted = 0;
        for (int piece = 1; piece < cuts.length; piece++) {
            double width = cuts[piece] - cuts[piece - 1];
            double[] point = through.clone();
            point[along] = cuts[piece - 1] + width / 2;
            if (counts.test(point)) {
                Region region = region(local.region(point));
                double part =
                        flat ? 1 : metric.volume(cuts[piece - 1], width) / metric.volume(cuts[0], box.width(along));
                region.add(point, share * part);
                double length = flat ? 1 : width / box.width(along);
                lengths[regions.indexOf(region)] += length;
                counted += length;
            }
        }
        if (counted > 0) {
            for (int region = 0; region < regions.size(); region++) {
                lengths[region] /= counted;
            }
            strands.add(new Strand(share * counted, lengths));
        }
    }

    private Region region(long key) {
        for (Region region : regions) {
            if (region.key == key) {
                return region;
            }
        }
        regions.add(new Region(key, mesh.dimensions()));
        return regions.get(regions.size() - 1);
    }

    public int size() {
        return regions.size();
    }

    public double[] point(int region) {
        return regions.get(region).point;
    }

    /** A region's share of the whole box. */
    public double share(int region) {
        return regions.get(region).share;
    }

    public double filled() {
        double sum = 0;
        for (Region region : regions) {
            sum += region.share;
        }
        return sum;
    }

    /** The same mixture as plain arrays, which is all that a coefficient needs. */
    public Blend blend() {
        double filled = filled();
        List<Strand> kinds = distinctStrands();
        double section = kinds.stream().mapToDouble(Strand::share).sum();
        return new Blend(
                regions.stream().map(region -> region.point).toArray(double[][]::new),
                regions.stream().mapToDouble(region -> region.share / filled).toArray(),
                kinds.stream().mapToDouble(strand -> strand.share() / section).toArray(),
                kinds.stream().map(Strand::lengths).toArray(double[][]::new));
    }

    /** Strands that are made alike count as one, and each has a length for every region. */
    private List<Strand> distinctStrands() {
        List<Strand> kinds = new ArrayList<>();
        for (Strand strand : strands) {
            double[] lengths = Arrays.copyOf(strand.lengths(), regions.size());
            int kind = 0;
            while (kind < kinds.size() && !Arrays.equals(kinds.get(kind).lengths(), lengths)) {
                kind++;
            }
            double earlier = kind < kinds.size() ? kinds.remove(kind).share() : 0;
            kinds.add(new Strand(earlier + strand.share(), lengths));
        }
        return kinds;
    }

    private static final class Region {
        private final long key;
        private final double[] moment;
        private double[] point;
        private double share;
        private double largestPiece;

        Region(long key, int dimensions) {
            this.key = key;
            this.moment = new double[dimensions];
            this.point = moment;
        }

        void add(double[] middle, double weight) {
            share += weight;
            for (int axis = 0; axis < moment.length; axis++) {
                moment[axis] += weight * middle[axis];
            }
            if (weight >= largestPiece) {
                largestPiece = weight;
                point = middle;
            }
        }

        /** Takes the centroid, unless the region is not convex and that lies outside it. */
        void settle(Partition partition, Mesh mesh) {
            double[] centroid = Arrays.stream(moment).map(m -> m / share).toArray();
            point = mesh.wrapped(partition.region(centroid) == key ? centroid : point);
        }
    }
}
