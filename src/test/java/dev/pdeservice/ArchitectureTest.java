package dev.pdeservice;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameContaining;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. A package may use those on the floors below its own. */
    private static final List<String> FLOORS = List.of(
            "web.routes",
            "web.openapi",
            "web.json web.security",
            "web",
            "web.errors",
            "jobs.memory jobs.postgres",
            "jobs.postgres.tables",
            "jobs.postgres.format",
            "jobs.dispatch",
            "jobs",
            "spec",
            "spec.unknown",
            "spec.scope",
            "spec.tree",
            "spec.csv",
            "export.plot export.outline",
            "export",
            "pde.fit",
            "pde.solve.study",
            "pde.solve.run",
            "pde.solve.plan pde.solve.slips",
            "pde.solve",
            "pde.accuracy",
            "pde.lumped",
            "pde.diagnostics",
            "pde.scheme.catalog",
            "pde.scheme.adi",
            "pde.scheme.explicit",
            "pde.scheme",
            "pde.nonlinear",
            "pde.stability",
            "pde.system",
            "pde.operator.linear",
            "pde.operator",
            "pde.operator.term",
            "pde.operator.network",
            "pde.operator.sampling",
            "pde.operator.integration",
            "pde.operator.pass",
            "pde.operator.geometry",
            "pde.operator.boundary",
            "pde.equation",
            "pde.mesh",
            "pde.model",
            "pde.calculus",
            "pde.curve",
            "pde.grid pde.formula",
            "pde.formula.evaluation",
            "pde.formula.tree",
            "pde.compile",
            "pde.compile.generated",
            "pde.compile.loop",
            "pde.linalg.catalog",
            "pde.linalg.multigrid pde.linalg.fft",
            "pde.linalg.direct pde.linalg.krylov pde.linalg.sparse",
            "pde.linalg",
            "pde.kernel.stencil",
            "pde.kernel");

    /** The released entry points live beside the released records, and call up into the packages that do the work. */
    private static final String ENTRY_POINTS = "dev\\.pdeservice\\.pde\\.solve\\.(Plan|Analysis|Analyst)(\\$.*)?";

    /** Released types that cannot move down to the packages that use them. They call into no other part of their own. */
    private static final String RELEASED_LEAVES =
            ".*\\.(SpecLimits|MalformedSpecException|Interval|PointFormula|RowFormula)(\\$.*)?";

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.pdeservice");

    @Test
    void importsPointOnlyDownward() {
        for (int floor = 0; floor < FLOORS.size(); floor++) {
            for (String own : packages(floor, floor + 1)) {
                String[] forbidden = Stream.of(packages(0, floor + 1))
                        .filter(name -> !name.equals(own))
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .and()
                        .haveNameNotMatching(ENTRY_POINTS)
                        .should()
                        .dependOnClassesThat(resideInAnyPackage(forbidden).and(not(nameMatching(RELEASED_LEAVES))))
                        .check(MAIN);
            }
        }
    }

    @Test
    void theEntryPointsKnowOnlyTheSolver() {
        noClasses()
                .that()
                .haveNameMatching(ENTRY_POINTS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(0, FLOORS.indexOf("pde.solve.study")))
                .check(MAIN);
    }

    @Test
    void schemesAndNewtonsMethodSeeNoGrid() {
        noClasses()
                .that()
                .resideInAPackage("dev.pdeservice.pde.scheme")
                .or()
                .haveNameMatching(".*\\.(Newton|ImplicitSolver|JacobianSolver)(\\$.*)?")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..pde.operator..", "..pde.mesh", "..pde.grid")
                        .or(simpleNameContaining("Stencil")))
                .check(MAIN);
    }

    @Test
    void everyPackageHasAFloor() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.pdeservice")
                .should()
                .resideInAnyPackage(packages(0, FLOORS.size()))
                .check(MAIN);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(MAIN.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theSolverIsAPlainLibrary() {
        noClasses()
                .that()
                .resideInAPackage("dev.pdeservice.pde..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("tools.jackson..", "com.fasterxml..", "io.micrometer..", "org.slf4j..")
                .check(MAIN);
    }

    @Test
    void onlyTheWebLayerAndTheWiringKnowSpring() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.pdeservice", "dev.pdeservice.web..")
                .and()
                .haveNameNotMatching("dev\\.pdeservice\\.jobs\\..*(Configuration|Settings)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..")
                .check(MAIN);
    }

    private static String[] packages(int fromFloor, int toFloor) {
        return FLOORS.subList(fromFloor, toFloor).stream()
                .flatMap(floor -> Stream.of(floor.split(" ")))
                .map(name -> "dev.pdeservice." + name)
                .toArray(String[]::new);
    }
}
