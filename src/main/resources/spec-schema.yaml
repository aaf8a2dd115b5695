# The spec, as OpenAPI 3.1 component schemas. A test holds these keys and the reader's together.
# Defaults are told in words: a generated client would send them, and a key that cannot apply is refused.

Spec:
  description: A problem and how to solve it. It has either an equation and boundaries, or fields. Units are any consistent set.
  type: object
  additionalProperties: false
  required: [domain]
  properties:
    name:
      description: A title for people to read.
      type: string
      maxLength: 1000
    parameters:
      description: Named constants for formulas. They may use one another.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Constant"
    tables:
      description: Named tables, which any formula may call, as in load(t) or power(x, y).
      type: object
      additionalProperties:
        $ref: "#/components/schemas/NamedTable"
    units:
      description: Labels for each field by its name, for length and for time. They convert nothing, except that radiation takes degC or degF.
      type: object
      additionalProperties:
        type: string
        maxLength: 40
    definitions:
      description: Named formulas, which may use the axes, t, the fields, their derivatives and one another.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Constant"
    seed:
      description: A whole number that fixes the draws of rand() and randn() in initial values. Default 0.
      $ref: "#/components/schemas/Constant"
    domain:
      $ref: "#/components/schemas/Domain"
    equation:
      $ref: "#/components/schemas/Equation"
    initial:
      description: The field at the start. In a steady job, an optional first guess.
      $ref: "#/components/schemas/NodalQuantity"
    initialRate:
      description: ∂u/∂t at the start of a wave. Default 0.
      $ref: "#/components/schemas/NodalQuantity"
    boundaries:
      description: "Conditions by name: xMin, xMax, yMin, …, rMin, rMax, a cutout's name, or others for every one not named."
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Boundary"
    materials:
      description: Regions with their own coefficients. A later one wins.
      type: array
      items:
        $ref: "#/components/schemas/Material"
    contacts:
      description: Resistances where materials touch.
      type: array
      items:
        $ref: "#/components/schemas/Contact"
    exact:
      description: The exact solution, if known. The summary then has the error.
      $ref: "#/components/schemas/Quantity"
    fields:
      description: Coupled fields by name, in place of equation, initial, initialRate, boundaries, materials, contacts and exact.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/CoupledField"
    scalars:
      description: Unknowns that are one number each, by name. Any formula may use them.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Scalar"
    switches:
      description: Numbers that are 1 or 0 and keep that value until a condition holds, by name. Any formula may use them.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Switch"
    time:
      $ref: "#/components/schemas/TimeSpan"
    output:
      $ref: "#/components/schemas/Output"
    method:
      $ref: "#/components/schemas/Method"
    accuracy:
      $ref: "#/components/schemas/AccuracyGoal"
    sweep:
      description: Values for some of the parameters. Every combination is solved, the last fastest, up to 2,500 cases.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/SweepValues"
    fit:
      $ref: "#/components/schemas/Fit"

Fit:
  description: Adjusts parameters, from their given values, until probes or monitors match readings by least squares.
  type: object
  additionalProperties: false
  required: [parameters, measured]
  properties:
    parameters:
      description: Those to adjust, up to 20.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/FitBounds"
    measured:
      description: By the name of a probe, a monitor or a scalar. A table or a table's name; in a steady job, a number.
      type: object
      additionalProperties:
        anyOf:
          - $ref: "#/components/schemas/Constant"
          - $ref: "#/components/schemas/Readings"
          - $ref: "#/components/schemas/NamedReadings"
          - $ref: "#/components/schemas/SteadyReading"

FitBounds:
  description: The values that a parameter may take. Either bound may be left out.
  type: object
  additionalProperties: false
  properties:
    min:
      $ref: "#/components/schemas/Constant"
    max:
      $ref: "#/components/schemas/Constant"

Readings:
  description: Times and readings, from points or csv. All lie within the job's time.
  type: object
  additionalProperties: false
  properties:
    of:
      description: Always t, and may be left out.
      type: string
    points:
      description: Pairs of argument and value, with rising arguments.
      type: array
      items:
        type: array
        items:
          $ref: "#/components/schemas/Constant"
    csv:
      description: The text of a file, in place of points. Dates count in seconds from the earliest row.
      type: string
    column:
      description: The CSV column of the values, by header in any letter case or by number from 1. Needed if several hold numbers.
      type: string
    argumentColumn:
      description: The CSV column of the arguments, likewise. Default the first.
      type: string
    dateOrder:
      description: Needed only where the rows cannot tell.
      type: string
      enum: [dmy, mdy, ymd]
    decimal:
      description: The decimal mark. Needed only where the rows cannot tell.
      type: string
      enum: [point, comma]
    missing:
      description: A number that stands in the CSV for no reading, such as -9999.
      $ref: "#/components/schemas/Constant"
    timeUnit:
      description: The unit of arguments that are plain numbers, which are scaled to seconds. Default s.
      type: string
      enum: [s, min, h, d]
    sigma:
      description: The standard deviation of a reading. Give it for every measurement or for none.
      $ref: "#/components/schemas/Constant"

NamedReadings:
  description: Readings that stand in tables, with their uncertainty.
  type: object
  additionalProperties: false
  required: [table]
  properties:
    table:
      description: The table's name.
      type: string
    sigma:
      description: The standard deviation of a reading. Give it for every measurement or for none.
      $ref: "#/components/schemas/Constant"

SteadyReading:
  description: One reading of a steady job, with its uncertainty.
  type: object
  additionalProperties: false
  required: [value]
  properties:
    value:
      $ref: "#/components/schemas/Constant"
    sigma:
      description: The standard deviation of a reading. Give it for every measurement or for none.
      $ref: "#/components/schemas/Constant"

SweepValues:
  description: A list of values, or a range.
  oneOf:
    - type: array
      items:
        $ref: "#/components/schemas/Constant"
    - $ref: "#/components/schemas/SweepRange"

SweepRange:
  description: Evenly spaced values, with both ends.
  type: object
  additionalProperties: false
  required: [from, to, count]
  properties:
    from:
      $ref: "#/components/schemas/Constant"
    to:
      $ref: "#/components/schemas/Constant"
    count:
      description: How many values, at least 2.
      $ref: "#/components/schemas/Constant"
    scale:
      description: With log, each value is the same multiple of the one before. Default linear.
      type: string
      enum: [linear, log]

CoupledField:
  description: One of several fields on one grid. Formulas use its name in place of u.
  type: object
  additionalProperties: false
  required: [equation]
  properties:
    equation:
      $ref: "#/components/schemas/Equation"
    initial:
      description: The field at the start. In a steady job, an optional first guess.
      $ref: "#/components/schemas/NodalQuantity"
    initialRate:
      description: ∂u/∂t at the start of a wave. Default 0.
      $ref: "#/components/schemas/NodalQuantity"
    boundaries:
      description: "Conditions by name: xMin, xMax, yMin, …, rMin, rMax, a cutout's name, or others for every one not named."
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Boundary"
    materials:
      description: Regions with their own coefficients. A later one wins.
      type: array
      items:
        $ref: "#/components/schemas/Material"
    contacts:
      description: Resistances where materials touch.
      type: array
      items:
        $ref: "#/components/schemas/Contact"
    exact:
      description: The exact solution, if known. The summary then has the error.
      $ref: "#/components/schemas/Quantity"

# Number or text is anyOf: under oneOf, generated clients that coerce 5 to "5" find two matches and give up.
Constant:
  description: A number, or a formula of parameters such as 2*pi.
  anyOf:
    - type: number
      format: double
    - type: string

Quantity:
  description: A number, a formula such as 100*sin(pi*t/40), or a table.
  anyOf:
    - type: number
      format: double
    - type: string
    - $ref: "#/components/schemas/Table"

NodalQuantity:
  description: A number, a formula, a table, or a value for each node.
  anyOf:
    - type: number
      format: double
    - type: string
    - $ref: "#/components/schemas/Table"
    - $ref: "#/components/schemas/NodeValues"

DirectionalQuantity:
  description: One quantity for all the axes, or one for each.
  anyOf:
    - type: number
      format: double
    - type: string
    - $ref: "#/components/schemas/Table"
    - $ref: "#/components/schemas/AxisQuantities"

Table:
  description: A function of one variable, from points or csv. It is flat beyond its ends unless it repeats.
  type: object
  additionalProperties: false
  required: [of]
  properties:
    of:
      description: An axis, t, or an unknown.
      type: string
    points:
      description: Pairs of argument and value, with rising arguments.
      type: array
      items:
        type: array
        items:
          $ref: "#/components/schemas/Constant"
    csv:
      description: The text of a file, in place of points. Dates count in seconds from the earliest row.
      type: string
    column:
      description: The CSV column of the values, by header in any letter case or by number from 1. Needed if several hold numbers.
      type: string
    argumentColumn:
      description: The CSV column of the arguments, likewise. Default the first.
      type: string
    dateOrder:
      description: Needed only where the rows cannot tell.
      type: string
      enum: [dmy, mdy, ymd]
    decimal:
      description: The decimal mark. Needed only where the rows cannot tell.
      type: string
      enum: [point, comma]
    missing:
      description: A number that stands in the CSV for no reading, such as -9999.
      $ref: "#/components/schemas/Constant"
    timeUnit:
      description: The unit of arguments that are plain numbers, which are scaled to seconds. Default s.
      type: string
      enum: [s, min, h, d]
    interpolation:
      description: With step, each value holds until the next point. Default linear.
      type: string
      enum: [linear, step]
    repeat:
      description: The period after which the table starts again. With dates or timeUnit, in seconds.
      $ref: "#/components/schemas/Constant"

NamedTable:
  description: A function from points, from csv, or from axes and values. It is flat beyond its ends unless it repeats.
  type: object
  additionalProperties: false
  properties:
    points:
      description: Pairs of argument and value, with rising arguments.
      type: array
      items:
        type: array
        items:
          $ref: "#/components/schemas/Constant"
    csv:
      description: The text of a file, in place of points. Dates count in seconds from the earliest row.
      type: string
    column:
      description: The CSV column of the values, by header in any letter case or by number from 1. Needed if several hold numbers.
      type: string
    argumentColumn:
      description: The CSV column of the arguments, likewise. Default the first.
      type: string
    dateOrder:
      description: Needed only where the rows cannot tell.
      type: string
      enum: [dmy, mdy, ymd]
    decimal:
      description: The decimal mark. Needed only where the rows cannot tell.
      type: string
      enum: [point, comma]
    missing:
      description: A number that stands in the CSV for no reading, such as -9999.
      $ref: "#/components/schemas/Constant"
    timeUnit:
      description: The unit of arguments that are plain numbers, which are scaled to seconds. Default s.
      type: string
      enum: [s, min, h, d]
    interpolation:
      description: With step, each value holds until the next point. Default linear.
      type: string
      enum: [linear, step]
    repeat:
      description: The period after which the table starts again. With dates or timeUnit, in seconds.
      $ref: "#/components/schemas/Constant"
    axes:
      description: For a map, the rising points of each of up to three variables.
      type: array
      items:
        type: array
        items:
          $ref: "#/components/schemas/Constant"
    values:
      description: "A map's values, the first variable fastest: [y][x], [z][y][x], or one flat list."
      type: array
      items: {}

NodeValues:
  description: A value for each node.
  type: object
  additionalProperties: false
  required: [values]
  properties:
    values:
      description: "Nested lists of numbers shaped like one frame: [x], [y][x] or [z][y][x]. A node in a cutout may be null."
      type: array
      items: {}

AxisQuantities:
  description: A quantity for each axis of the domain. Only a velocity may leave some out, which are then zero. A conductivity may add cross terms, which default to 0.
  type: object
  additionalProperties: false
  properties:
    xy:
      $ref: "#/components/schemas/Quantity"
    xz:
      $ref: "#/components/schemas/Quantity"
    yz:
      $ref: "#/components/schemas/Quantity"
    rz:
      $ref: "#/components/schemas/Quantity"
    x:
      $ref: "#/components/schemas/Quantity"
    "y":
      $ref: "#/components/schemas/Quantity"
    z:
      $ref: "#/components/schemas/Quantity"
    r:
      $ref: "#/components/schemas/Quantity"

Domain:
  description: A box of one to three axes, less its cutouts.
  type: object
  additionalProperties: false
  properties:
    x:
      $ref: "#/components/schemas/Axis"
    "y":
      $ref: "#/components/schemas/Axis"
    z:
      $ref: "#/components/schemas/Axis"
    r:
      $ref: "#/components/schemas/Axis"
    coordinates:
      description: Cartesian (the default) has any of x, y and z; cylindrical has r, or r and z; spherical has r.
      type: string
      enum: [cartesian, cylindrical, spherical]
    layout:
      description: Nodes on the grid lines (the default), or in the middle of each interval.
      type: string
      enum: [vertex, cell]
    cutouts:
      description: Conditions on the axes, by name. Each removes the part where it holds, and its name is a boundary.
      type: object
      additionalProperties:
        type: string

Axis:
  description: Give to with intervals or spacing, or give points. Under accuracy.tolerance or accuracy.targets the ends are enough.
  type: object
  additionalProperties: false
  properties:
    from:
      description: Default 0.
      $ref: "#/components/schemas/Constant"
    to:
      $ref: "#/components/schemas/Constant"
    intervals:
      description: A whole number of equal intervals.
      $ref: "#/components/schemas/Constant"
    spacing:
      description: The width of an interval. It must divide the length. Or the largest and smallest, for a grid that follows the geometry.
      oneOf:
        - $ref: "#/components/schemas/Constant"
        - $ref: "#/components/schemas/GradedSpacing"
    points:
      description: Every grid line, rising, the ends included.
      type: array
      items:
        $ref: "#/components/schemas/Constant"

GradedSpacing:
  description: A line on every straight interface, cutout edge and segment end. Each cell is at most 1.2 times its neighbour.
  type: object
  additionalProperties: false
  required: [largest, smallest]
  properties:
    largest:
      description: No cell is wider.
      $ref: "#/components/schemas/Constant"
    smallest:
      description: The width of the cells at those lines and at the ends of the axis.
      $ref: "#/components/schemas/Constant"

Equation:
  description: What the field obeys, as text such as rho*c*u_t = div(k*grad(u)) + q, or by its type.
  anyOf:
    - type: string
    - $ref: "#/components/schemas/HeatEquation"
    - $ref: "#/components/schemas/PoissonEquation"
    - $ref: "#/components/schemas/LaplaceEquation"
    - $ref: "#/components/schemas/WaveEquation"

HeatEquation:
  description: C (∂u/∂t + v·∇u + decay·u) = ∇·(k ∇u) + source. Steady when the spec has no time.
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [heat, diffusion]
    conductivity:
      description: k. With time it needs capacity, density and specificHeat, or diffusivity.
      $ref: "#/components/schemas/DirectionalQuantity"
    diffusivity:
      description: Alone it is k, with C = 1. Beside conductivity it sets C = k/diffusivity.
      $ref: "#/components/schemas/DirectionalQuantity"
    capacity:
      description: C, for each unit of volume.
      $ref: "#/components/schemas/Quantity"
    density:
      description: C = density × specificHeat.
      $ref: "#/components/schemas/Quantity"
    specificHeat:
      $ref: "#/components/schemas/Quantity"
    velocity:
      description: v by axis, or bare on one axis. Default 0.
      $ref: "#/components/schemas/DirectionalQuantity"
    decay:
      description: A first-order rate of loss. Default 0.
      $ref: "#/components/schemas/Quantity"
    source:
      description: For each unit of volume. It may use u and u_x, u_y, u_z or u_r. Default 0.
      $ref: "#/components/schemas/NodalQuantity"

PoissonEquation:
  description: ∇·(k ∇u) = rhs.
  type: object
  additionalProperties: false
  required: [type, rhs]
  properties:
    type:
      type: string
      enum: [poisson]
    conductivity:
      description: k. Default 1.
      $ref: "#/components/schemas/DirectionalQuantity"
    rhs:
      description: It may use u and u_x, u_y, u_z or u_r.
      $ref: "#/components/schemas/NodalQuantity"

LaplaceEquation:
  description: ∇·(k ∇u) = 0.
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [laplace]
    conductivity:
      description: k. Default 1.
      $ref: "#/components/schemas/DirectionalQuantity"

WaveEquation:
  description: ∂²u/∂t² + damping·∂u/∂t = ∇·(speed² ∇u) + source.
  type: object
  additionalProperties: false
  required: [type, speed]
  properties:
    type:
      type: string
      enum: [wave]
    speed:
      $ref: "#/components/schemas/Quantity"
    damping:
      description: Default 0.
      $ref: "#/components/schemas/Quantity"
    source:
      description: For each unit of volume. It may use u and u_x, u_y, u_z or u_r. Default 0.
      $ref: "#/components/schemas/NodalQuantity"

Material:
  description: A region in which some of the equation's keys are replaced. It takes only the keys of that type of equation.
  type: object
  additionalProperties: false
  required: [where]
  properties:
    name:
      type: string
      maxLength: 1000
    where:
      description: A condition on the axes, such as x < 0.015.
      type: string
    parameters:
      description: Other values for the spec's parameters within the material.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Constant"
    conductivity:
      $ref: "#/components/schemas/DirectionalQuantity"
    diffusivity:
      $ref: "#/components/schemas/DirectionalQuantity"
    capacity:
      $ref: "#/components/schemas/Quantity"
    density:
      $ref: "#/components/schemas/Quantity"
    specificHeat:
      $ref: "#/components/schemas/Quantity"
    velocity:
      $ref: "#/components/schemas/DirectionalQuantity"
    decay:
      $ref: "#/components/schemas/Quantity"
    source:
      $ref: "#/components/schemas/NodalQuantity"
    rhs:
      $ref: "#/components/schemas/NodalQuantity"
    speed:
      $ref: "#/components/schemas/Quantity"
    damping:
      $ref: "#/components/schemas/Quantity"

Boundary:
  description: A condition, or a list in which each but the last has a where, and the first that holds applies. As text, u = 100 or u = 0; u_x = 0.
  oneOf:
    - type: string
    - $ref: "#/components/schemas/Condition"
    - type: array
      items:
        $ref: "#/components/schemas/Condition"

Condition:
  description: What holds on a boundary. The normal n points out of the body.
  oneOf:
    - $ref: "#/components/schemas/DirichletCondition"
    - $ref: "#/components/schemas/NeumannCondition"
    - $ref: "#/components/schemas/FluxCondition"
    - $ref: "#/components/schemas/InsulatedCondition"
    - $ref: "#/components/schemas/ConvectionCondition"
    - $ref: "#/components/schemas/RadiationCondition"
    - $ref: "#/components/schemas/RobinCondition"
    - $ref: "#/components/schemas/PeriodicCondition"
    - $ref: "#/components/schemas/AbsorbingCondition"
    - $ref: "#/components/schemas/OutflowCondition"
  discriminator:
    propertyName: type
    mapping:
      dirichlet: "#/components/schemas/DirichletCondition"
      neumann: "#/components/schemas/NeumannCondition"
      flux: "#/components/schemas/FluxCondition"
      insulated: "#/components/schemas/InsulatedCondition"
      convection: "#/components/schemas/ConvectionCondition"
      radiation: "#/components/schemas/RadiationCondition"
      robin: "#/components/schemas/RobinCondition"
      periodic: "#/components/schemas/PeriodicCondition"
      absorbing: "#/components/schemas/AbsorbingCondition"
      outflow: "#/components/schemas/OutflowCondition"

DirichletCondition:
  description: u = value.
  type: object
  additionalProperties: false
  required: [type, value]
  properties:
    type:
      type: string
      enum: [dirichlet]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string
    value:
      $ref: "#/components/schemas/Quantity"

NeumannCondition:
  description: "A given derivative: gradient or normalDerivative."
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [neumann]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string
    gradient:
      description: Along the rising axis, at either end. Not on a cutout.
      $ref: "#/components/schemas/Quantity"
    normalDerivative:
      description: ∂u/∂n.
      $ref: "#/components/schemas/Quantity"

FluxCondition:
  description: k ∂u/∂n = inflow.
  type: object
  additionalProperties: false
  required: [type, inflow]
  properties:
    type:
      type: string
      enum: [flux]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string
    inflow:
      description: For each unit of area. Positive heats the body.
      $ref: "#/components/schemas/Quantity"

InsulatedCondition:
  description: Nothing is conducted. With a velocity, an open outlet; with an equation as text, nothing inside a div passes.
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [insulated]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string

OutflowCondition:
  description: Lets what is carried leave, and sets nothing else.
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [outflow]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string

ConvectionCondition:
  description: k ∂u/∂n = coefficient·(ambient − u).
  type: object
  additionalProperties: false
  required: [type, coefficient, ambient]
  properties:
    type:
      type: string
      enum: [convection]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string
    coefficient:
      $ref: "#/components/schemas/Quantity"
    ambient:
      $ref: "#/components/schemas/Quantity"

RadiationCondition:
  description: k ∂u/∂n = emissivity·σ·(ambient⁴ − u⁴) + coefficient·(ambient − u), in SI units and kelvin.
  type: object
  additionalProperties: false
  required: [type, emissivity, ambient]
  properties:
    type:
      type: string
      enum: [radiation]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string
    emissivity:
      description: From 0 to 1.
      $ref: "#/components/schemas/Quantity"
    ambient:
      $ref: "#/components/schemas/Quantity"
    coefficient:
      description: Default 0.
      $ref: "#/components/schemas/Quantity"

RobinCondition:
  description: a·u + b·∂u/∂n = value.
  type: object
  additionalProperties: false
  required: [type, a, b, value]
  properties:
    type:
      type: string
      enum: [robin]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string
    a:
      $ref: "#/components/schemas/Quantity"
    b:
      $ref: "#/components/schemas/Quantity"
    value:
      $ref: "#/components/schemas/Quantity"

PeriodicCondition:
  description: Joins the two ends of an axis. Both must have it, whole, in every field.
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [periodic]

AbsorbingCondition:
  description: Lets waves leave.
  type: object
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      enum: [absorbing]
    where:
      description: In a list, the part of the boundary that it covers.
      type: string

TimeSpan:
  description: Makes the job transient.
  type: object
  additionalProperties: false
  required: [end]
  properties:
    start:
      description: Default 0.
      $ref: "#/components/schemas/Constant"
    end:
      $ref: "#/components/schemas/Constant"
    step:
      description: Without it the service chooses steps.
      $ref: "#/components/schemas/Constant"
    tolerance:
      description: For steps that adapt, relative to the range of u. Default 1e-6.
      $ref: "#/components/schemas/Constant"
    stopWhen:
      $ref: "#/components/schemas/StopWhen"

StopWhen:
  description: "Ends the job early: give probe with reaches, or give steady."
  type: object
  additionalProperties: false
  properties:
    probe:
      description: The name of one of output.probes.
      type: string
    reaches:
      description: The value whose crossing ends the job.
      $ref: "#/components/schemas/Constant"
    field:
      description: The field to watch, when there are several.
      type: string
    steady:
      description: The largest |∂u/∂t| at which the job ends.
      $ref: "#/components/schemas/Constant"

Output:
  description: What to keep beside the first and last frames.
  type: object
  additionalProperties: false
  properties:
    every:
      description: The time between frames, or the word step for a frame after every step.
      $ref: "#/components/schemas/Constant"
    times:
      description: The times of further frames.
      type: array
      items:
        $ref: "#/components/schemas/Constant"
    probes:
      description: Named points of the body, at which values are interpolated.
      type: object
      additionalProperties:
        $ref: "#/components/schemas/ProbePosition"
    monitors:
      description: >-
        Named formulas of readings, which are followed through the run. The readings are probe(name), inflow(boundary),
        and mean, integral, lowest and highest of a formula over the body, a material or a boundary: highest(u, die).
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Constant"

Contact:
  description: Across the joint of two materials, u jumps by the resistance times the flux.
  type: object
  additionalProperties: false
  required: [between, resistance]
  properties:
    between:
      description: Two materials' names, or one and others for whatever else touches it.
      type: array
      minItems: 2
      maxItems: 2
      items:
        type: string
    resistance:
      description: For each unit of area, as in m²K/W.
      $ref: "#/components/schemas/Constant"

Scalar:
  description: An unknown with no extent, such as the temperature of a stirred bath.
  type: object
  additionalProperties: false
  required: [equation]
  properties:
    equation:
      description: Text in readings, scalars, switches and t, such as C*bath_t = -inflow(xMax). With no derivative, it holds at every instant.
      type: string
    initial:
      description: The value at the start. If the equation has no derivative, an optional first guess.
      $ref: "#/components/schemas/Constant"
    initialRate:
      description: The rate at the start, if the equation has a second derivative. Default 0.
      $ref: "#/components/schemas/Constant"

Switch:
  description: A relay, such as a thermostat. One of its conditions may be left out, and then never holds.
  type: object
  additionalProperties: false
  properties:
    "on":
      description: The condition that sets it to 1, such as probe(room) < 19.
      type: string
    "off":
      description: The condition that sets it to 0.
      type: string
    initial:
      description: 1 or 0. Default 0.
      $ref: "#/components/schemas/Constant"

ProbePosition:
  description: A coordinate for each axis of the domain.
  type: object
  additionalProperties: false
  properties:
    x:
      $ref: "#/components/schemas/Constant"
    "y":
      $ref: "#/components/schemas/Constant"
    z:
      $ref: "#/components/schemas/Constant"
    r:
      $ref: "#/components/schemas/Constant"

Method:
  description: How to solve. Every key is optional, and auto is the default wherever it is offered.
  type: object
  additionalProperties: false
  properties:
    scheme:
      description: How time advances. Leapfrog and newmark are for waves.
      type: string
      enum: [auto, explicit, implicit, crank-nicolson, theta, compact, adi, rk4, rk45, stiff, leapfrog, newmark, tr-bdf2, rkc]
    theta:
      description: The implicit weight of the theta scheme, from 0 to 1.
      $ref: "#/components/schemas/Constant"
    solver:
      description: How linear systems are solved.
      type: string
      enum: [auto, banded, liebmann, multigrid, fft, sparse]
    relaxation:
      description: For liebmann, above 0 and below 2. Default 1.
      $ref: "#/components/schemas/Constant"
    stopPercent:
      description: Ends liebmann after a sweep in which no node changed by this percentage of its value.
      $ref: "#/components/schemas/Constant"
    tolerance:
      description: For iterative solvers.
      $ref: "#/components/schemas/Constant"
    maxIterations:
      description: For iterative solvers.
      type: integer
      minimum: 1
    neumann:
      description: Ghost (the default) is second order, and one-sided first.
      type: string
      enum: [ghost, one-sided]
    advection:
      description: How v·∇u is differenced.
      type: string
      enum: [auto, central, upwind]
    allowUnstable:
      description: Runs a step past the stability limit, with a warning.
      type: boolean

AccuracyGoal:
  description: What to learn of the error, or to hold it to. Give one key, or both tolerance and targets.
  type: object
  additionalProperties: false
  properties:
    estimate:
      description: Solves as given and estimates the error.
      type: boolean
    levels:
      description: Runs a convergence study on this many grids.
      type: integer
      minimum: 2
    tolerance:
      description: Chooses grid and steps so that the error is below it in every frame after the first, between the nodes too. A number, a share of the field's range such as "0.1%", or those by field and scalar.
      oneOf:
        - $ref: "#/components/schemas/Constant"
        - type: object
          additionalProperties:
            $ref: "#/components/schemas/Constant"
    targets:
      description: Chooses grid and steps for figures of the summary, by their JSON pointers. Each has the error allowed, as a number or a share such as "0.1%".
      type: object
      additionalProperties:
        $ref: "#/components/schemas/Constant"
