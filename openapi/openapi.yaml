openapi: 3.1.0
info:
  title: PDE Service
  description: "Solves partial differential equations by finite differences. Submit\
    \ a spec, wait for its job, then read the summary or download the field."
  version: "1"
servers:
- url: http://127.0.0.1:8080
  description: Generated server url
security:
- apiKey: []
- bearer: []
- {}
tags:
- name: Jobs
  description: Submit specs and follow their solves.
- name: Results
  description: What a job that has succeeded gives.
- name: Analysis
  description: Learn about a problem without solving it.
- name: Examples
  description: Specs that are ready to submit.
paths:
  /v1/analyze:
    post:
      tags:
      - Analysis
      summary: Say what a spec would do
      operationId: analyze
      requestBody:
        description: The problem to solve.
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value:
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
              clamped-plate:
                summary: A clamped steel plate under pressure
                value:
                  name: A clamped steel plate under pressure
                  parameters:
                    E: 2.1E11
                    nu: 0.3
                    thickness: 0.01
                    p: 10000.0
                    D: E*thickness^3/(12*(1 - nu^2))
                  domain:
                    x:
                      to: 1
                      intervals: 60
                    "y":
                      to: 1
                      intervals: 60
                  equation: D*lap(lap(u)) = p
                  boundaries:
                    others: u = 0; u_n = 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              cooling-fin:
                summary: Aluminium pin fin in moving air
                value:
                  name: Aluminium pin fin in moving air
                  parameters:
                    L: 0.05
                    D: 0.005
                    h: 100
                    k: 200
                    air: 25
                    base: 100
                    m: sqrt(4*h/(k*D))
                  domain:
                    x:
                      to: L
                      intervals: 100
                  equation:
                    type: heat
                    conductivity: k
                    source: 4*h/D*(air - u)
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: base
                    xMax:
                      type: insulated
                  exact: air + (base - air)*cosh(m*(L - x))/cosh(m*L)
                  output:
                    probes:
                      tip:
                        x: L
              couette-flow:
                summary: "Oil between plates, one of which starts to slide"
                value:
                  name: "Oil between plates, one of which starts to slide"
                  parameters:
                    U: 40
                    gap: 0.04
                  domain:
                    "y":
                      to: gap
                      intervals: 80
                  equation:
                    type: diffusion
                    diffusivity: 2.17E-4
                  initial: 0
                  boundaries:
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: U
                  time:
                    end: 1
                  output:
                    every: 0.1
                    probes:
                      middle:
                        "y": gap/2
              dam-break:
                summary: A dam breaks between two depths of water
                value:
                  name: A dam breaks between two depths of water
                  parameters:
                    g: 9.81
                  domain:
                    x:
                      from: -50
                      to: 50
                      intervals: 200
                  fields:
                    h:
                      equation: h_t + div(q) = 0
                      initial: "if(x < 0, 2, 1)"
                      boundaries:
                        others:
                          type: insulated
                    q:
                      equation: q_t + div(q^2/h + g*h^2/2) = 0
                      initial: 0
                      boundaries:
                        others: q = 0
                  time:
                    end: 5
                  output:
                    every: 0.25
                    probes:
                      dam:
                        x: 0
              die-on-spreader:
                summary: "Pulsed die on a copper spreader, swept over the spreader's\
                  \ thickness"
                value:
                  name: "Pulsed die on a copper spreader, swept over the spreader's\
                    \ thickness"
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    die: 5.0E-4
                    spreader: 0.002
                  tables:
                    power:
                      points:
                      - - 0
                        - 1000000.0
                      - - 0.05
                        - 0
                      interpolation: step
                      repeat: 0.2
                  domain:
                    x:
                      to: die + spreader
                      spacing: 5.0E-5
                  equation:
                    type: heat
                    conductivity: 390
                    capacity: 3450000.0
                  materials:
                  - name: silicon
                    where: x < die
                    conductivity: 130
                    capacity: 1660000.0
                  contacts:
                  - between:
                    - silicon
                    - others
                    resistance: 1.0E-5
                  initial: 30
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power(t)
                    xMax:
                      type: convection
                      coefficient: 20000
                      ambient: 30
                  time:
                    end: 1
                  output:
                    times:
                    - 0.85
                    monitors:
                      junction: "highest(u, silicon)"
                  sweep:
                    spreader:
                    - 5.0E-4
                    - 0.001
                    - 0.002
                    - 0.004
              drum:
                summary: "Round drum, pushed in at the middle and let go"
                value:
                  name: "Round drum, pushed in at the middle and let go"
                  domain:
                    x:
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    "y":
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    cutouts:
                      rim: x^2 + y^2 > 1
                  equation:
                    type: wave
                    speed: 1
                  initial: (1 - x^2 - y^2)^2
                  boundaries:
                    rim:
                      type: dirichlet
                      value: 0
                  time:
                    end: 2
                  output:
                    every: 0.1
                    probes:
                      centre:
                        x: 0
                        "y": 0
              gray-scott:
                summary: Gray-Scott spots that grow and divide
                value:
                  name: Gray-Scott spots that grow and divide
                  parameters:
                    F: 0.035
                    k: 0.06
                  domain:
                    x:
                      to: 0.64
                      intervals: 64
                    "y":
                      to: 0.64
                      intervals: 64
                  fields:
                    a:
                      equation:
                        type: diffusion
                        diffusivity: 2.0E-5
                        source: -a*b^2 + F*(1 - a)
                      initial: 1 - 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                    b:
                      equation:
                        type: diffusion
                        diffusivity: 1.0E-5
                        source: a*b^2 - (F + k)*b
                      initial: 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                  time:
                    end: 1000
                    step: 1
                  method:
                    scheme: rk4
                  output:
                    every: 50
                    probes:
                      centre:
                        x: 0.32
                        "y": 0.32
              heat-exchanger-tube:
                summary: Fouled steel tube between hot water and air
                value:
                  name: Fouled steel tube between hot water and air
                  domain:
                    coordinates: cylindrical
                    r:
                      from: 0.009
                      to: 0.0125
                      intervals: 70
                  equation:
                    type: heat
                    conductivity: 16
                  materials:
                  - name: scale
                    where: r < 0.01
                    conductivity: 1.2
                  boundaries:
                    rMin:
                      type: convection
                      coefficient: 3000
                      ambient: 90
                    rMax:
                      type: convection
                      coefficient: 120
                      ambient: 20
                  output:
                    probes:
                      outerSurface:
                        r: 0.0125
              heated-plate:
                summary: Square plate with its edges at four temperatures
                value:
                  name: Square plate with its edges at four temperatures
                  domain:
                    x:
                      to: 40
                      intervals: 80
                    "y":
                      to: 40
                      intervals: 80
                  equation:
                    type: laplace
                    conductivity: 0.49
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 75
                    xMax:
                      type: dirichlet
                      value: 50
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: 100
                  output:
                    probes:
                      centre:
                        x: 20
                        "y": 20
                      upperLeft:
                        x: 10
                        "y": 30
              plate-with-hole:
                summary: Square plate with a hot round hole
                value:
                  name: Square plate with a hot round hole
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                    cutouts:
                      hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.2^2
                  equation:
                    type: laplace
                  boundaries:
                    hole:
                      type: dirichlet
                      value: 100
                    others:
                      type: dirichlet
                      value: 0
              quenched-block:
                summary: Steel block quenched from 850 degrees
                value:
                  name: Steel block quenched from 850 degrees
                  domain:
                    x:
                      to: 0.1
                      intervals: 40
                    "y":
                      to: 0.08
                      intervals: 32
                    z:
                      to: 0.06
                      intervals: 24
                  equation:
                    type: heat
                    diffusivity: 1.2E-5
                  initial: 850
                  boundaries:
                    others:
                      type: dirichlet
                      value: 50
                  time:
                    end: 30
                    step: 0.5
                  output:
                    every: 5
                    probes:
                      centre:
                        x: 0.05
                        "y": 0.04
                        z: 0.03
              rain-on-soil:
                summary: Rain soaks down to the water table (Richards' equation)
                value:
                  name: Rain soaks down to the water table (Richards' equation)
                  parameters:
                    Ks: 1.0E-5
                    alpha: 3
                    rain: 5.0E-6
                  definitions:
                    K: Ks*exp(alpha*u)
                    theta: 0.05 + 0.35*exp(alpha*u)
                  domain:
                    z:
                      to: 1
                      intervals: 100
                  equation: dt(theta) = div(K*grad(u + z))
                  initial: -z
                  boundaries:
                    zMin: u = 0
                    zMax:
                      type: flux
                      inflow: rain
                  time:
                    end: 432000
                  output:
                    times:
                    - 3600
                    - 10800
                    - 21600
                    - 43200
                    - 86400
                    probes:
                      surface:
                        z: 1
              reactor:
                summary: Tubular reactor with axial dispersion
                value:
                  name: Tubular reactor with axial dispersion
                  parameters:
                    Pe: 10
                    Da: 2
                  domain:
                    x:
                      to: 1
                      intervals: 200
                  equation:
                    type: diffusion
                    diffusivity: 1/Pe
                    velocity:
                      x: 1
                    decay: Da
                  boundaries:
                    xMin:
                      type: robin
                      a: 1
                      b: 1/Pe
                      value: 1
                    xMax:
                      type: insulated
                  output:
                    probes:
                      outlet:
                        x: 1
              spinodal:
                summary: A mixture separates (Cahn-Hilliard)
                value:
                  name: A mixture separates (Cahn-Hilliard)
                  definitions:
                    mu: u^3 - u - lap(u)
                  domain:
                    x:
                      to: 64
                      intervals: 64
                    "y":
                      to: 64
                      intervals: 64
                  equation: u_t = lap(mu)
                  initial: 0.2*(rand() - 0.5)
                  seed: 1
                  boundaries:
                    others:
                      type: periodic
                  time:
                    end: 60
                  output:
                    every: 3
              thermal-bridge:
                summary: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                  \ 2)"
                value:
                  name: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                    \ 2)"
                  domain:
                    x:
                      points:
                      - 0
                      - 5.0E-4
                      - 0.001
                      - 0.0015
                      - 0.002
                      - 0.003
                      - 0.004
                      - 0.006
                      - 0.008
                      - 0.01
                      - 0.012
                      - 0.013
                      - 0.014
                      - 0.0145
                      - 0.015
                      - 0.0155
                      - 0.016
                      - 0.017
                      - 0.0185
                      - 0.02
                      - 0.0225
                      - 0.025
                      - 0.03
                      - 0.035
                      - 0.04
                      - 0.05
                      - 0.06
                      - 0.07
                      - 0.08
                      - 0.1
                      - 0.12
                      - 0.14
                      - 0.16
                      - 0.2
                      - 0.24
                      - 0.28
                      - 0.32
                      - 0.38
                      - 0.44
                      - 0.5
                    "y":
                      to: 0.0475
                      spacing: 5.0E-4
                  equation:
                    type: heat
                    conductivity: 0.029
                  materials:
                  - name: concrete
                    where: y > 0.0415
                    conductivity: 1.15
                  - name: wood
                    where: x < 0.015 and 0.0365 < y < 0.0415
                    conductivity: 0.12
                  - name: aluminium
                    where: y < 0.0015 or (x < 0.0015 and y < 0.0365) or (x < 0.015
                      and 0.035 < y < 0.0365)
                    conductivity: 230
                  boundaries:
                    yMin:
                      type: convection
                      coefficient: 1/0.11
                      ambient: 20
                    yMax:
                      type: convection
                      coefficient: 1/0.06
                      ambient: 0
                    others:
                      type: insulated
                  output:
                    probes:
                      outsideAtBridge:
                        x: 0
                        "y": 0.0475
                      insideAtBridge:
                        x: 0
                        "y": 0
                      insideFarAway:
                        x: 0.5
                        "y": 0
              thermocouples:
                summary: Diffusivity of a concrete block from two thermocouples (made-up
                  readings)
                value:
                  name: Diffusivity of a concrete block from two thermocouples (made-up
                    readings)
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    a: 2.0E-7
                  tables:
                    near:
                      csv: |-
                        seconds,degC
                        60,35.5
                        120,45.3
                        180,50.8
                        240,54.5
                        300,56.8
                        360,58.7
                        420,60.2
                        480,61.3
                        540,62.2
                        600,63.1
                        660,64.0
                        720,64.6
                        780,65.2
                        840,65.8
                        900,66.2
                        960,66.6
                        1020,66.9
                        1080,67.2
                        1140,67.7
                        1200,68.1
                        1260,68.4
                        1320,68.5
                        1380,68.7
                        1440,69.0
                        1500,69.1
                        1560,69.4
                        1620,69.8
                        1680,69.8
                        1740,70.2
                        1800,70.3
                    far:
                      csv: |-
                        seconds,degC
                        60,20.2
                        120,21.1
                        180,23.0
                        240,25.4
                        300,27.8
                        360,29.9
                        420,31.9
                        480,33.7
                        540,35.3
                        600,36.9
                        660,38.3
                        720,39.5
                        780,40.8
                        840,41.8
                        900,42.6
                        960,43.5
                        1020,44.7
                        1080,45.5
                        1140,46.1
                        1200,46.9
                        1260,47.5
                        1320,48.1
                        1380,48.7
                        1440,49.4
                        1500,49.7
                        1560,50.1
                        1620,50.6
                        1680,51.2
                        1740,51.5
                        1800,52.0
                  domain:
                    x:
                      to: 0.2
                      intervals: 400
                  equation: u_t = a*u_xx
                  initial: 20
                  boundaries:
                    xMin: u = 80
                    xMax:
                      type: insulated
                  time:
                    end: 1800
                  output:
                    every: 300
                    probes:
                      at10mm:
                        x: 0.01
                      at30mm:
                        x: 0.03
                  fit:
                    parameters:
                      a:
                        min: 0
                    measured:
                      at10mm: near
                      at30mm: far
              thermostat:
                summary: "A heated floor, a room and its thermostat over two days"
                value:
                  name: "A heated floor, a room and its thermostat over two days"
                  parameters:
                    power: 80
                    film: 10
                    room: 40000
                    loss: 2.5
                  domain:
                    x:
                      to: 0.06
                      intervals: 30
                  equation:
                    type: heat
                    conductivity: 1.4
                    density: 2000
                    specificHeat: 1000
                  initial: 18
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power*heater
                    xMax:
                      type: convection
                      coefficient: film
                      ambient: air
                  definitions:
                    outdoors: 2 - 5*cos(2*pi*t/86400)
                  scalars:
                    air:
                      equation: room*air_t = -inflow(xMax) - loss*(air - outdoors)
                      initial: 18
                  switches:
                    heater:
                      "on": air < 19.5
                      "off": air > 20.5
                  time:
                    end: 172800
                  output:
                    every: 3600
                    monitors:
                      comfort: air
                      floor: "mean(u, xMax)"
                      demand: power*heater
              torsion:
                summary: Prandtl's stress function in a twisted square bar
                value:
                  name: Prandtl's stress function in a twisted square bar
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                  equation:
                    type: poisson
                    rhs: -2
                  boundaries:
                    others:
                      type: dirichlet
                      value: 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              wall:
                summary: "House wall of plaster, mineral wool and brick"
                value:
                  name: "House wall of plaster, mineral wool and brick"
                  domain:
                    x:
                      to: 0.23
                      intervals: 46
                  equation:
                    type: heat
                    conductivity: 0.77
                  materials:
                  - name: plaster
                    where: x < 0.015
                    conductivity: 0.25
                  - name: mineral wool
                    where: 0.015 < x < 0.115
                    conductivity: 0.035
                  boundaries:
                    xMin:
                      type: convection
                      coefficient: 1/0.13
                      ambient: 20
                    xMax:
                      type: convection
                      coefficient: 1/0.04
                      ambient: -5
                  output:
                    probes:
                      innerSurface:
                        x: 0
                      behindBrick:
                        x: 0.115
          application/yaml:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value: |
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
        required: true
      responses:
        "200":
          description: "The analysis. An unstable step is described, not refused."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Analysis"
        "400":
          description: "`MALFORMED_JSON`: The body cannot be read; `line` and `column`\
            \ say where."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`TOO_SLOW`: The body took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`BODY_TOO_LARGE`: The body is over the service's limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`INVALID_SPEC`: The spec has faults; `errors` lists them all."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/classify:
    post:
      tags:
      - Analysis
      summary: Classify a·u_xx + b·u_xy + c·u_yy
      operationId: classify
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Coefficients"
        required: true
      responses:
        "200":
          description: The class.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Classification"
        "400":
          description: "`MALFORMED_JSON`: The body cannot be read; `line` and `column`\
            \ say where."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`TOO_SLOW`: The body took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`BODY_TOO_LARGE`: The body is over the service's limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`INVALID_SPEC`: The spec has faults; `errors` lists them all."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/convert:
    post:
      tags:
      - Analysis
      summary: Turn a spec's text into strict JSON
      description: "For a program that must change a spec in YAML, or in JSON with\
        \ comments. Only the syntax is checked."
      operationId: convert
      requestBody:
        description: The problem to solve.
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value:
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
              clamped-plate:
                summary: A clamped steel plate under pressure
                value:
                  name: A clamped steel plate under pressure
                  parameters:
                    E: 2.1E11
                    nu: 0.3
                    thickness: 0.01
                    p: 10000.0
                    D: E*thickness^3/(12*(1 - nu^2))
                  domain:
                    x:
                      to: 1
                      intervals: 60
                    "y":
                      to: 1
                      intervals: 60
                  equation: D*lap(lap(u)) = p
                  boundaries:
                    others: u = 0; u_n = 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              cooling-fin:
                summary: Aluminium pin fin in moving air
                value:
                  name: Aluminium pin fin in moving air
                  parameters:
                    L: 0.05
                    D: 0.005
                    h: 100
                    k: 200
                    air: 25
                    base: 100
                    m: sqrt(4*h/(k*D))
                  domain:
                    x:
                      to: L
                      intervals: 100
                  equation:
                    type: heat
                    conductivity: k
                    source: 4*h/D*(air - u)
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: base
                    xMax:
                      type: insulated
                  exact: air + (base - air)*cosh(m*(L - x))/cosh(m*L)
                  output:
                    probes:
                      tip:
                        x: L
              couette-flow:
                summary: "Oil between plates, one of which starts to slide"
                value:
                  name: "Oil between plates, one of which starts to slide"
                  parameters:
                    U: 40
                    gap: 0.04
                  domain:
                    "y":
                      to: gap
                      intervals: 80
                  equation:
                    type: diffusion
                    diffusivity: 2.17E-4
                  initial: 0
                  boundaries:
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: U
                  time:
                    end: 1
                  output:
                    every: 0.1
                    probes:
                      middle:
                        "y": gap/2
              dam-break:
                summary: A dam breaks between two depths of water
                value:
                  name: A dam breaks between two depths of water
                  parameters:
                    g: 9.81
                  domain:
                    x:
                      from: -50
                      to: 50
                      intervals: 200
                  fields:
                    h:
                      equation: h_t + div(q) = 0
                      initial: "if(x < 0, 2, 1)"
                      boundaries:
                        others:
                          type: insulated
                    q:
                      equation: q_t + div(q^2/h + g*h^2/2) = 0
                      initial: 0
                      boundaries:
                        others: q = 0
                  time:
                    end: 5
                  output:
                    every: 0.25
                    probes:
                      dam:
                        x: 0
              die-on-spreader:
                summary: "Pulsed die on a copper spreader, swept over the spreader's\
                  \ thickness"
                value:
                  name: "Pulsed die on a copper spreader, swept over the spreader's\
                    \ thickness"
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    die: 5.0E-4
                    spreader: 0.002
                  tables:
                    power:
                      points:
                      - - 0
                        - 1000000.0
                      - - 0.05
                        - 0
                      interpolation: step
                      repeat: 0.2
                  domain:
                    x:
                      to: die + spreader
                      spacing: 5.0E-5
                  equation:
                    type: heat
                    conductivity: 390
                    capacity: 3450000.0
                  materials:
                  - name: silicon
                    where: x < die
                    conductivity: 130
                    capacity: 1660000.0
                  contacts:
                  - between:
                    - silicon
                    - others
                    resistance: 1.0E-5
                  initial: 30
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power(t)
                    xMax:
                      type: convection
                      coefficient: 20000
                      ambient: 30
                  time:
                    end: 1
                  output:
                    times:
                    - 0.85
                    monitors:
                      junction: "highest(u, silicon)"
                  sweep:
                    spreader:
                    - 5.0E-4
                    - 0.001
                    - 0.002
                    - 0.004
              drum:
                summary: "Round drum, pushed in at the middle and let go"
                value:
                  name: "Round drum, pushed in at the middle and let go"
                  domain:
                    x:
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    "y":
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    cutouts:
                      rim: x^2 + y^2 > 1
                  equation:
                    type: wave
                    speed: 1
                  initial: (1 - x^2 - y^2)^2
                  boundaries:
                    rim:
                      type: dirichlet
                      value: 0
                  time:
                    end: 2
                  output:
                    every: 0.1
                    probes:
                      centre:
                        x: 0
                        "y": 0
              gray-scott:
                summary: Gray-Scott spots that grow and divide
                value:
                  name: Gray-Scott spots that grow and divide
                  parameters:
                    F: 0.035
                    k: 0.06
                  domain:
                    x:
                      to: 0.64
                      intervals: 64
                    "y":
                      to: 0.64
                      intervals: 64
                  fields:
                    a:
                      equation:
                        type: diffusion
                        diffusivity: 2.0E-5
                        source: -a*b^2 + F*(1 - a)
                      initial: 1 - 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                    b:
                      equation:
                        type: diffusion
                        diffusivity: 1.0E-5
                        source: a*b^2 - (F + k)*b
                      initial: 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                  time:
                    end: 1000
                    step: 1
                  method:
                    scheme: rk4
                  output:
                    every: 50
                    probes:
                      centre:
                        x: 0.32
                        "y": 0.32
              heat-exchanger-tube:
                summary: Fouled steel tube between hot water and air
                value:
                  name: Fouled steel tube between hot water and air
                  domain:
                    coordinates: cylindrical
                    r:
                      from: 0.009
                      to: 0.0125
                      intervals: 70
                  equation:
                    type: heat
                    conductivity: 16
                  materials:
                  - name: scale
                    where: r < 0.01
                    conductivity: 1.2
                  boundaries:
                    rMin:
                      type: convection
                      coefficient: 3000
                      ambient: 90
                    rMax:
                      type: convection
                      coefficient: 120
                      ambient: 20
                  output:
                    probes:
                      outerSurface:
                        r: 0.0125
              heated-plate:
                summary: Square plate with its edges at four temperatures
                value:
                  name: Square plate with its edges at four temperatures
                  domain:
                    x:
                      to: 40
                      intervals: 80
                    "y":
                      to: 40
                      intervals: 80
                  equation:
                    type: laplace
                    conductivity: 0.49
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 75
                    xMax:
                      type: dirichlet
                      value: 50
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: 100
                  output:
                    probes:
                      centre:
                        x: 20
                        "y": 20
                      upperLeft:
                        x: 10
                        "y": 30
              plate-with-hole:
                summary: Square plate with a hot round hole
                value:
                  name: Square plate with a hot round hole
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                    cutouts:
                      hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.2^2
                  equation:
                    type: laplace
                  boundaries:
                    hole:
                      type: dirichlet
                      value: 100
                    others:
                      type: dirichlet
                      value: 0
              quenched-block:
                summary: Steel block quenched from 850 degrees
                value:
                  name: Steel block quenched from 850 degrees
                  domain:
                    x:
                      to: 0.1
                      intervals: 40
                    "y":
                      to: 0.08
                      intervals: 32
                    z:
                      to: 0.06
                      intervals: 24
                  equation:
                    type: heat
                    diffusivity: 1.2E-5
                  initial: 850
                  boundaries:
                    others:
                      type: dirichlet
                      value: 50
                  time:
                    end: 30
                    step: 0.5
                  output:
                    every: 5
                    probes:
                      centre:
                        x: 0.05
                        "y": 0.04
                        z: 0.03
              rain-on-soil:
                summary: Rain soaks down to the water table (Richards' equation)
                value:
                  name: Rain soaks down to the water table (Richards' equation)
                  parameters:
                    Ks: 1.0E-5
                    alpha: 3
                    rain: 5.0E-6
                  definitions:
                    K: Ks*exp(alpha*u)
                    theta: 0.05 + 0.35*exp(alpha*u)
                  domain:
                    z:
                      to: 1
                      intervals: 100
                  equation: dt(theta) = div(K*grad(u + z))
                  initial: -z
                  boundaries:
                    zMin: u = 0
                    zMax:
                      type: flux
                      inflow: rain
                  time:
                    end: 432000
                  output:
                    times:
                    - 3600
                    - 10800
                    - 21600
                    - 43200
                    - 86400
                    probes:
                      surface:
                        z: 1
              reactor:
                summary: Tubular reactor with axial dispersion
                value:
                  name: Tubular reactor with axial dispersion
                  parameters:
                    Pe: 10
                    Da: 2
                  domain:
                    x:
                      to: 1
                      intervals: 200
                  equation:
                    type: diffusion
                    diffusivity: 1/Pe
                    velocity:
                      x: 1
                    decay: Da
                  boundaries:
                    xMin:
                      type: robin
                      a: 1
                      b: 1/Pe
                      value: 1
                    xMax:
                      type: insulated
                  output:
                    probes:
                      outlet:
                        x: 1
              spinodal:
                summary: A mixture separates (Cahn-Hilliard)
                value:
                  name: A mixture separates (Cahn-Hilliard)
                  definitions:
                    mu: u^3 - u - lap(u)
                  domain:
                    x:
                      to: 64
                      intervals: 64
                    "y":
                      to: 64
                      intervals: 64
                  equation: u_t = lap(mu)
                  initial: 0.2*(rand() - 0.5)
                  seed: 1
                  boundaries:
                    others:
                      type: periodic
                  time:
                    end: 60
                  output:
                    every: 3
              thermal-bridge:
                summary: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                  \ 2)"
                value:
                  name: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                    \ 2)"
                  domain:
                    x:
                      points:
                      - 0
                      - 5.0E-4
                      - 0.001
                      - 0.0015
                      - 0.002
                      - 0.003
                      - 0.004
                      - 0.006
                      - 0.008
                      - 0.01
                      - 0.012
                      - 0.013
                      - 0.014
                      - 0.0145
                      - 0.015
                      - 0.0155
                      - 0.016
                      - 0.017
                      - 0.0185
                      - 0.02
                      - 0.0225
                      - 0.025
                      - 0.03
                      - 0.035
                      - 0.04
                      - 0.05
                      - 0.06
                      - 0.07
                      - 0.08
                      - 0.1
                      - 0.12
                      - 0.14
                      - 0.16
                      - 0.2
                      - 0.24
                      - 0.28
                      - 0.32
                      - 0.38
                      - 0.44
                      - 0.5
                    "y":
                      to: 0.0475
                      spacing: 5.0E-4
                  equation:
                    type: heat
                    conductivity: 0.029
                  materials:
                  - name: concrete
                    where: y > 0.0415
                    conductivity: 1.15
                  - name: wood
                    where: x < 0.015 and 0.0365 < y < 0.0415
                    conductivity: 0.12
                  - name: aluminium
                    where: y < 0.0015 or (x < 0.0015 and y < 0.0365) or (x < 0.015
                      and 0.035 < y < 0.0365)
                    conductivity: 230
                  boundaries:
                    yMin:
                      type: convection
                      coefficient: 1/0.11
                      ambient: 20
                    yMax:
                      type: convection
                      coefficient: 1/0.06
                      ambient: 0
                    others:
                      type: insulated
                  output:
                    probes:
                      outsideAtBridge:
                        x: 0
                        "y": 0.0475
                      insideAtBridge:
                        x: 0
                        "y": 0
                      insideFarAway:
                        x: 0.5
                        "y": 0
              thermocouples:
                summary: Diffusivity of a concrete block from two thermocouples (made-up
                  readings)
                value:
                  name: Diffusivity of a concrete block from two thermocouples (made-up
                    readings)
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    a: 2.0E-7
                  tables:
                    near:
                      csv: |-
                        seconds,degC
                        60,35.5
                        120,45.3
                        180,50.8
                        240,54.5
                        300,56.8
                        360,58.7
                        420,60.2
                        480,61.3
                        540,62.2
                        600,63.1
                        660,64.0
                        720,64.6
                        780,65.2
                        840,65.8
                        900,66.2
                        960,66.6
                        1020,66.9
                        1080,67.2
                        1140,67.7
                        1200,68.1
                        1260,68.4
                        1320,68.5
                        1380,68.7
                        1440,69.0
                        1500,69.1
                        1560,69.4
                        1620,69.8
                        1680,69.8
                        1740,70.2
                        1800,70.3
                    far:
                      csv: |-
                        seconds,degC
                        60,20.2
                        120,21.1
                        180,23.0
                        240,25.4
                        300,27.8
                        360,29.9
                        420,31.9
                        480,33.7
                        540,35.3
                        600,36.9
                        660,38.3
                        720,39.5
                        780,40.8
                        840,41.8
                        900,42.6
                        960,43.5
                        1020,44.7
                        1080,45.5
                        1140,46.1
                        1200,46.9
                        1260,47.5
                        1320,48.1
                        1380,48.7
                        1440,49.4
                        1500,49.7
                        1560,50.1
                        1620,50.6
                        1680,51.2
                        1740,51.5
                        1800,52.0
                  domain:
                    x:
                      to: 0.2
                      intervals: 400
                  equation: u_t = a*u_xx
                  initial: 20
                  boundaries:
                    xMin: u = 80
                    xMax:
                      type: insulated
                  time:
                    end: 1800
                  output:
                    every: 300
                    probes:
                      at10mm:
                        x: 0.01
                      at30mm:
                        x: 0.03
                  fit:
                    parameters:
                      a:
                        min: 0
                    measured:
                      at10mm: near
                      at30mm: far
              thermostat:
                summary: "A heated floor, a room and its thermostat over two days"
                value:
                  name: "A heated floor, a room and its thermostat over two days"
                  parameters:
                    power: 80
                    film: 10
                    room: 40000
                    loss: 2.5
                  domain:
                    x:
                      to: 0.06
                      intervals: 30
                  equation:
                    type: heat
                    conductivity: 1.4
                    density: 2000
                    specificHeat: 1000
                  initial: 18
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power*heater
                    xMax:
                      type: convection
                      coefficient: film
                      ambient: air
                  definitions:
                    outdoors: 2 - 5*cos(2*pi*t/86400)
                  scalars:
                    air:
                      equation: room*air_t = -inflow(xMax) - loss*(air - outdoors)
                      initial: 18
                  switches:
                    heater:
                      "on": air < 19.5
                      "off": air > 20.5
                  time:
                    end: 172800
                  output:
                    every: 3600
                    monitors:
                      comfort: air
                      floor: "mean(u, xMax)"
                      demand: power*heater
              torsion:
                summary: Prandtl's stress function in a twisted square bar
                value:
                  name: Prandtl's stress function in a twisted square bar
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                  equation:
                    type: poisson
                    rhs: -2
                  boundaries:
                    others:
                      type: dirichlet
                      value: 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              wall:
                summary: "House wall of plaster, mineral wool and brick"
                value:
                  name: "House wall of plaster, mineral wool and brick"
                  domain:
                    x:
                      to: 0.23
                      intervals: 46
                  equation:
                    type: heat
                    conductivity: 0.77
                  materials:
                  - name: plaster
                    where: x < 0.015
                    conductivity: 0.25
                  - name: mineral wool
                    where: 0.015 < x < 0.115
                    conductivity: 0.035
                  boundaries:
                    xMin:
                      type: convection
                      coefficient: 1/0.13
                      ambient: 20
                    xMax:
                      type: convection
                      coefficient: 1/0.04
                      ambient: -5
                  output:
                    probes:
                      innerSurface:
                        x: 0
                      behindBrick:
                        x: 0.115
          application/yaml:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value: |
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
        required: true
      responses:
        "200":
          description: The same document.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Spec"
        "400":
          description: "`MALFORMED_JSON`: The body cannot be read; `line` and `column`\
            \ say where."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`TOO_SLOW`: The body took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`BODY_TOO_LARGE`: The body is over the service's limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`INVALID_SPEC`: The spec has faults; `errors` lists them all."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/examples:
    get:
      tags:
      - Examples
      summary: List the examples
      operationId: listExamples
      responses:
        "200":
          description: "Every example, by name."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ExampleList"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/examples/{name}:
    get:
      tags:
      - Examples
      summary: Get an example's spec
      operationId: getExample
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The spec.
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Spec"
        "304":
          description: The answer is as `If-None-Match` has it.
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs:
    get:
      tags:
      - Jobs
      summary: "List jobs, newest first"
      operationId: listJobs
      parameters:
      - name: status
        in: query
        description: Only jobs with this status.
        required: false
        schema:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
      - name: name
        in: query
        description: "Only jobs whose name holds this text, in any letter case."
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most jobs on a page; 50 by default.
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    post:
      tags:
      - Jobs
      summary: Submit a spec
      operationId: submitJob
      parameters:
      - name: Prefer
        in: header
        description: "`wait=N` holds the answer until the job ends, for at most N\
          \ seconds (up to 50)."
        required: false
        schema:
          type: string
        example: wait=30
      - name: Idempotency-Key
        in: header
        description: "Makes a retry safe: the same key and spec give the same job,\
          \ while it is kept."
        required: false
        schema:
          type: string
      requestBody:
        description: The problem to solve.
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value:
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
              clamped-plate:
                summary: A clamped steel plate under pressure
                value:
                  name: A clamped steel plate under pressure
                  parameters:
                    E: 2.1E11
                    nu: 0.3
                    thickness: 0.01
                    p: 10000.0
                    D: E*thickness^3/(12*(1 - nu^2))
                  domain:
                    x:
                      to: 1
                      intervals: 60
                    "y":
                      to: 1
                      intervals: 60
                  equation: D*lap(lap(u)) = p
                  boundaries:
                    others: u = 0; u_n = 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              cooling-fin:
                summary: Aluminium pin fin in moving air
                value:
                  name: Aluminium pin fin in moving air
                  parameters:
                    L: 0.05
                    D: 0.005
                    h: 100
                    k: 200
                    air: 25
                    base: 100
                    m: sqrt(4*h/(k*D))
                  domain:
                    x:
                      to: L
                      intervals: 100
                  equation:
                    type: heat
                    conductivity: k
                    source: 4*h/D*(air - u)
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: base
                    xMax:
                      type: insulated
                  exact: air + (base - air)*cosh(m*(L - x))/cosh(m*L)
                  output:
                    probes:
                      tip:
                        x: L
              couette-flow:
                summary: "Oil between plates, one of which starts to slide"
                value:
                  name: "Oil between plates, one of which starts to slide"
                  parameters:
                    U: 40
                    gap: 0.04
                  domain:
                    "y":
                      to: gap
                      intervals: 80
                  equation:
                    type: diffusion
                    diffusivity: 2.17E-4
                  initial: 0
                  boundaries:
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: U
                  time:
                    end: 1
                  output:
                    every: 0.1
                    probes:
                      middle:
                        "y": gap/2
              dam-break:
                summary: A dam breaks between two depths of water
                value:
                  name: A dam breaks between two depths of water
                  parameters:
                    g: 9.81
                  domain:
                    x:
                      from: -50
                      to: 50
                      intervals: 200
                  fields:
                    h:
                      equation: h_t + div(q) = 0
                      initial: "if(x < 0, 2, 1)"
                      boundaries:
                        others:
                          type: insulated
                    q:
                      equation: q_t + div(q^2/h + g*h^2/2) = 0
                      initial: 0
                      boundaries:
                        others: q = 0
                  time:
                    end: 5
                  output:
                    every: 0.25
                    probes:
                      dam:
                        x: 0
              die-on-spreader:
                summary: "Pulsed die on a copper spreader, swept over the spreader's\
                  \ thickness"
                value:
                  name: "Pulsed die on a copper spreader, swept over the spreader's\
                    \ thickness"
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    die: 5.0E-4
                    spreader: 0.002
                  tables:
                    power:
                      points:
                      - - 0
                        - 1000000.0
                      - - 0.05
                        - 0
                      interpolation: step
                      repeat: 0.2
                  domain:
                    x:
                      to: die + spreader
                      spacing: 5.0E-5
                  equation:
                    type: heat
                    conductivity: 390
                    capacity: 3450000.0
                  materials:
                  - name: silicon
                    where: x < die
                    conductivity: 130
                    capacity: 1660000.0
                  contacts:
                  - between:
                    - silicon
                    - others
                    resistance: 1.0E-5
                  initial: 30
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power(t)
                    xMax:
                      type: convection
                      coefficient: 20000
                      ambient: 30
                  time:
                    end: 1
                  output:
                    times:
                    - 0.85
                    monitors:
                      junction: "highest(u, silicon)"
                  sweep:
                    spreader:
                    - 5.0E-4
                    - 0.001
                    - 0.002
                    - 0.004
              drum:
                summary: "Round drum, pushed in at the middle and let go"
                value:
                  name: "Round drum, pushed in at the middle and let go"
                  domain:
                    x:
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    "y":
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    cutouts:
                      rim: x^2 + y^2 > 1
                  equation:
                    type: wave
                    speed: 1
                  initial: (1 - x^2 - y^2)^2
                  boundaries:
                    rim:
                      type: dirichlet
                      value: 0
                  time:
                    end: 2
                  output:
                    every: 0.1
                    probes:
                      centre:
                        x: 0
                        "y": 0
              gray-scott:
                summary: Gray-Scott spots that grow and divide
                value:
                  name: Gray-Scott spots that grow and divide
                  parameters:
                    F: 0.035
                    k: 0.06
                  domain:
                    x:
                      to: 0.64
                      intervals: 64
                    "y":
                      to: 0.64
                      intervals: 64
                  fields:
                    a:
                      equation:
                        type: diffusion
                        diffusivity: 2.0E-5
                        source: -a*b^2 + F*(1 - a)
                      initial: 1 - 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                    b:
                      equation:
                        type: diffusion
                        diffusivity: 1.0E-5
                        source: a*b^2 - (F + k)*b
                      initial: 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                  time:
                    end: 1000
                    step: 1
                  method:
                    scheme: rk4
                  output:
                    every: 50
                    probes:
                      centre:
                        x: 0.32
                        "y": 0.32
              heat-exchanger-tube:
                summary: Fouled steel tube between hot water and air
                value:
                  name: Fouled steel tube between hot water and air
                  domain:
                    coordinates: cylindrical
                    r:
                      from: 0.009
                      to: 0.0125
                      intervals: 70
                  equation:
                    type: heat
                    conductivity: 16
                  materials:
                  - name: scale
                    where: r < 0.01
                    conductivity: 1.2
                  boundaries:
                    rMin:
                      type: convection
                      coefficient: 3000
                      ambient: 90
                    rMax:
                      type: convection
                      coefficient: 120
                      ambient: 20
                  output:
                    probes:
                      outerSurface:
                        r: 0.0125
              heated-plate:
                summary: Square plate with its edges at four temperatures
                value:
                  name: Square plate with its edges at four temperatures
                  domain:
                    x:
                      to: 40
                      intervals: 80
                    "y":
                      to: 40
                      intervals: 80
                  equation:
                    type: laplace
                    conductivity: 0.49
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 75
                    xMax:
                      type: dirichlet
                      value: 50
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: 100
                  output:
                    probes:
                      centre:
                        x: 20
                        "y": 20
                      upperLeft:
                        x: 10
                        "y": 30
              plate-with-hole:
                summary: Square plate with a hot round hole
                value:
                  name: Square plate with a hot round hole
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                    cutouts:
                      hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.2^2
                  equation:
                    type: laplace
                  boundaries:
                    hole:
                      type: dirichlet
                      value: 100
                    others:
                      type: dirichlet
                      value: 0
              quenched-block:
                summary: Steel block quenched from 850 degrees
                value:
                  name: Steel block quenched from 850 degrees
                  domain:
                    x:
                      to: 0.1
                      intervals: 40
                    "y":
                      to: 0.08
                      intervals: 32
                    z:
                      to: 0.06
                      intervals: 24
                  equation:
                    type: heat
                    diffusivity: 1.2E-5
                  initial: 850
                  boundaries:
                    others:
                      type: dirichlet
                      value: 50
                  time:
                    end: 30
                    step: 0.5
                  output:
                    every: 5
                    probes:
                      centre:
                        x: 0.05
                        "y": 0.04
                        z: 0.03
              rain-on-soil:
                summary: Rain soaks down to the water table (Richards' equation)
                value:
                  name: Rain soaks down to the water table (Richards' equation)
                  parameters:
                    Ks: 1.0E-5
                    alpha: 3
                    rain: 5.0E-6
                  definitions:
                    K: Ks*exp(alpha*u)
                    theta: 0.05 + 0.35*exp(alpha*u)
                  domain:
                    z:
                      to: 1
                      intervals: 100
                  equation: dt(theta) = div(K*grad(u + z))
                  initial: -z
                  boundaries:
                    zMin: u = 0
                    zMax:
                      type: flux
                      inflow: rain
                  time:
                    end: 432000
                  output:
                    times:
                    - 3600
                    - 10800
                    - 21600
                    - 43200
                    - 86400
                    probes:
                      surface:
                        z: 1
              reactor:
                summary: Tubular reactor with axial dispersion
                value:
                  name: Tubular reactor with axial dispersion
                  parameters:
                    Pe: 10
                    Da: 2
                  domain:
                    x:
                      to: 1
                      intervals: 200
                  equation:
                    type: diffusion
                    diffusivity: 1/Pe
                    velocity:
                      x: 1
                    decay: Da
                  boundaries:
                    xMin:
                      type: robin
                      a: 1
                      b: 1/Pe
                      value: 1
                    xMax:
                      type: insulated
                  output:
                    probes:
                      outlet:
                        x: 1
              spinodal:
                summary: A mixture separates (Cahn-Hilliard)
                value:
                  name: A mixture separates (Cahn-Hilliard)
                  definitions:
                    mu: u^3 - u - lap(u)
                  domain:
                    x:
                      to: 64
                      intervals: 64
                    "y":
                      to: 64
                      intervals: 64
                  equation: u_t = lap(mu)
                  initial: 0.2*(rand() - 0.5)
                  seed: 1
                  boundaries:
                    others:
                      type: periodic
                  time:
                    end: 60
                  output:
                    every: 3
              thermal-bridge:
                summary: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                  \ 2)"
                value:
                  name: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                    \ 2)"
                  domain:
                    x:
                      points:
                      - 0
                      - 5.0E-4
                      - 0.001
                      - 0.0015
                      - 0.002
                      - 0.003
                      - 0.004
                      - 0.006
                      - 0.008
                      - 0.01
                      - 0.012
                      - 0.013
                      - 0.014
                      - 0.0145
                      - 0.015
                      - 0.0155
                      - 0.016
                      - 0.017
                      - 0.0185
                      - 0.02
                      - 0.0225
                      - 0.025
                      - 0.03
                      - 0.035
                      - 0.04
                      - 0.05
                      - 0.06
                      - 0.07
                      - 0.08
                      - 0.1
                      - 0.12
                      - 0.14
                      - 0.16
                      - 0.2
                      - 0.24
                      - 0.28
                      - 0.32
                      - 0.38
                      - 0.44
                      - 0.5
                    "y":
                      to: 0.0475
                      spacing: 5.0E-4
                  equation:
                    type: heat
                    conductivity: 0.029
                  materials:
                  - name: concrete
                    where: y > 0.0415
                    conductivity: 1.15
                  - name: wood
                    where: x < 0.015 and 0.0365 < y < 0.0415
                    conductivity: 0.12
                  - name: aluminium
                    where: y < 0.0015 or (x < 0.0015 and y < 0.0365) or (x < 0.015
                      and 0.035 < y < 0.0365)
                    conductivity: 230
                  boundaries:
                    yMin:
                      type: convection
                      coefficient: 1/0.11
                      ambient: 20
                    yMax:
                      type: convection
                      coefficient: 1/0.06
                      ambient: 0
                    others:
                      type: insulated
                  output:
                    probes:
                      outsideAtBridge:
                        x: 0
                        "y": 0.0475
                      insideAtBridge:
                        x: 0
                        "y": 0
                      insideFarAway:
                        x: 0.5
                        "y": 0
              thermocouples:
                summary: Diffusivity of a concrete block from two thermocouples (made-up
                  readings)
                value:
                  name: Diffusivity of a concrete block from two thermocouples (made-up
                    readings)
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    a: 2.0E-7
                  tables:
                    near:
                      csv: |-
                        seconds,degC
                        60,35.5
                        120,45.3
                        180,50.8
                        240,54.5
                        300,56.8
                        360,58.7
                        420,60.2
                        480,61.3
                        540,62.2
                        600,63.1
                        660,64.0
                        720,64.6
                        780,65.2
                        840,65.8
                        900,66.2
                        960,66.6
                        1020,66.9
                        1080,67.2
                        1140,67.7
                        1200,68.1
                        1260,68.4
                        1320,68.5
                        1380,68.7
                        1440,69.0
                        1500,69.1
                        1560,69.4
                        1620,69.8
                        1680,69.8
                        1740,70.2
                        1800,70.3
                    far:
                      csv: |-
                        seconds,degC
                        60,20.2
                        120,21.1
                        180,23.0
                        240,25.4
                        300,27.8
                        360,29.9
                        420,31.9
                        480,33.7
                        540,35.3
                        600,36.9
                        660,38.3
                        720,39.5
                        780,40.8
                        840,41.8
                        900,42.6
                        960,43.5
                        1020,44.7
                        1080,45.5
                        1140,46.1
                        1200,46.9
                        1260,47.5
                        1320,48.1
                        1380,48.7
                        1440,49.4
                        1500,49.7
                        1560,50.1
                        1620,50.6
                        1680,51.2
                        1740,51.5
                        1800,52.0
                  domain:
                    x:
                      to: 0.2
                      intervals: 400
                  equation: u_t = a*u_xx
                  initial: 20
                  boundaries:
                    xMin: u = 80
                    xMax:
                      type: insulated
                  time:
                    end: 1800
                  output:
                    every: 300
                    probes:
                      at10mm:
                        x: 0.01
                      at30mm:
                        x: 0.03
                  fit:
                    parameters:
                      a:
                        min: 0
                    measured:
                      at10mm: near
                      at30mm: far
              thermostat:
                summary: "A heated floor, a room and its thermostat over two days"
                value:
                  name: "A heated floor, a room and its thermostat over two days"
                  parameters:
                    power: 80
                    film: 10
                    room: 40000
                    loss: 2.5
                  domain:
                    x:
                      to: 0.06
                      intervals: 30
                  equation:
                    type: heat
                    conductivity: 1.4
                    density: 2000
                    specificHeat: 1000
                  initial: 18
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power*heater
                    xMax:
                      type: convection
                      coefficient: film
                      ambient: air
                  definitions:
                    outdoors: 2 - 5*cos(2*pi*t/86400)
                  scalars:
                    air:
                      equation: room*air_t = -inflow(xMax) - loss*(air - outdoors)
                      initial: 18
                  switches:
                    heater:
                      "on": air < 19.5
                      "off": air > 20.5
                  time:
                    end: 172800
                  output:
                    every: 3600
                    monitors:
                      comfort: air
                      floor: "mean(u, xMax)"
                      demand: power*heater
              torsion:
                summary: Prandtl's stress function in a twisted square bar
                value:
                  name: Prandtl's stress function in a twisted square bar
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                  equation:
                    type: poisson
                    rhs: -2
                  boundaries:
                    others:
                      type: dirichlet
                      value: 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              wall:
                summary: "House wall of plaster, mineral wool and brick"
                value:
                  name: "House wall of plaster, mineral wool and brick"
                  domain:
                    x:
                      to: 0.23
                      intervals: 46
                  equation:
                    type: heat
                    conductivity: 0.77
                  materials:
                  - name: plaster
                    where: x < 0.015
                    conductivity: 0.25
                  - name: mineral wool
                    where: 0.015 < x < 0.115
                    conductivity: 0.035
                  boundaries:
                    xMin:
                      type: convection
                      coefficient: 1/0.13
                      ambient: 20
                    xMax:
                      type: convection
                      coefficient: 1/0.04
                      ambient: -5
                  output:
                    probes:
                      innerSurface:
                        x: 0
                      behindBrick:
                        x: 0.115
          application/yaml:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value: |
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
        required: true
      responses:
        "200":
          description: The job ended within the wait. Its `status` says how.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "202":
          description: The job was accepted.
          headers:
            Location:
              description: The job's path.
              style: simple
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          description: "`MALFORMED_JSON`: The body cannot be read; `line` and `column`\
            \ say where. `INVALID_PARAMETER`: A query parameter or a header has a\
            \ value that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`TOO_SLOW`: The body took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`BODY_TOO_LARGE`: The body is over the service's limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`INVALID_SPEC`: The spec has faults; `errors` lists them all.\
            \ `KEY_REUSED`: The `Idempotency-Key` stands for another spec."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}:
    get:
      tags:
      - Jobs
      summary: "Get a job, or wait for its end"
      operationId: getJob
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: Prefer
        in: header
        description: "`wait=N` holds the answer until the job ends, for at most N\
          \ seconds (up to 50)."
        required: false
        schema:
          type: string
      responses:
        "200":
          description: The job.
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "304":
          description: The answer is as `If-None-Match` has it.
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      tags:
      - Jobs
      summary: "Cancel a job, and remove it"
      operationId: deleteJob
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: The job and its result are gone.
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/cancel:
    post:
      tags:
      - Jobs
      summary: "Cancel a job, and keep its record"
      operationId: cancelJob
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The job. One that had ended is unchanged.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/events:
    get:
      tags:
      - Jobs
      summary: Follow a job by server-sent events
      operationId: getEvents
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: "`progress` events, then one `end`. The data of each is the\
            \ job."
          content:
            text/event-stream:
              schema:
                type: string
        "204":
          description: The client has had the `end`.
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/flux:
    get:
      tags:
      - Results
      summary: "Download the flux, −k∇u"
      operationId: getFlux
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: case
        in: query
        description: "One case of a sweep, counted from 0. The default is the first\
          \ that succeeded."
        required: false
        schema:
          type: integer
          minimum: 0
      - name: time
        in: query
        description: "The time of one saved frame, `last` or `all`. Without it every\
          \ frame comes, or a few in a plot."
        required: false
        schema:
          type: string
      - name: stride
        in: query
        description: "Keeps each such node along every axis, and the last."
        required: false
        schema:
          type: integer
          minimum: 1
      - name: field
        in: query
        description: One of a coupled system's fields. The default is the first.
        required: false
        schema:
          type: string
      - name: slice
        in: query
        description: "Keeps one node along an axis, by its index from 0 or `last`:\
          \ `z:12`, or `y:0,z:last`."
        required: false
        schema:
          type: string
      - name: window
        in: query
        description: "A part of the domain, as an axis and two positions: `x:0:0.1,y:0:0.05`."
        required: false
        schema:
          type: string
      - name: format
        in: query
        description: The file format. It overrides `Accept`.
        required: false
        schema:
          type: string
          enum:
          - json
          - csv
          - npy
          - vtk
          - netcdf
      responses:
        "200":
          description: "The flux field, streamed."
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FluxField"
            text/csv:
              schema:
                type: string
            application/x-npy:
              schema:
                $ref: "#/components/schemas/BinaryFile"
            application/x-vtk:
              schema:
                $ref: "#/components/schemas/BinaryFile"
            application/x-netcdf:
              schema:
                $ref: "#/components/schemas/BinaryFile"
        "304":
          description: The answer is as `If-None-Match` has it.
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`NOT_ACCEPTABLE`: The route has no form that `Accept` allows."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`NOT_READY`: The job has no result: it has not ended, or it\
            \ failed or was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/history:
    get:
      tags:
      - Results
      summary: Get the probes' values over time
      operationId: getHistory
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: case
        in: query
        description: "One case of a sweep, counted from 0. The default is the first\
          \ that succeeded."
        required: false
        schema:
          type: integer
          minimum: 0
      - name: format
        in: query
        description: "CSV has `t`, then a column for each series. It overrides `Accept`."
        required: false
        schema:
          type: string
          enum:
          - json
          - csv
      responses:
        "200":
          description: The history.
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/History"
            text/csv:
              schema:
                type: string
        "304":
          description: The answer is as `If-None-Match` has it.
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`NOT_ACCEPTABLE`: The route has no form that `Accept` allows."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`NOT_READY`: The job has no result: it has not ended, or it\
            \ failed or was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/plot:
    get:
      tags:
      - Results
      summary: Get a picture of the field
      description: "Profiles along one axis, or a heat map over two. A map shows the\
        \ last frame unless `time` names another, and a box is cut at the middle of\
        \ z unless `slice` says where."
      operationId: getPlot
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: case
        in: query
        description: "One case of a sweep, counted from 0. The default is the first\
          \ that succeeded."
        required: false
        schema:
          type: integer
          minimum: 0
      - name: time
        in: query
        description: "The time of one saved frame, `last` or `all`. Without it every\
          \ frame comes, or a few in a plot."
        required: false
        schema:
          type: string
      - name: stride
        in: query
        description: "Keeps each such node along every axis, and the last."
        required: false
        schema:
          type: integer
          minimum: 1
      - name: field
        in: query
        description: One of a coupled system's fields. The default is the first.
        required: false
        schema:
          type: string
      - name: slice
        in: query
        description: "Keeps one node along an axis, by its index from 0 or `last`:\
          \ `z:12`, or `y:0,z:last`."
        required: false
        schema:
          type: string
      - name: format
        in: query
        description: "A picture, or an animation of every frame on one scale."
        required: false
        schema:
          type: string
          enum:
          - png
          - gif
      - name: min
        in: query
        description: The low end of the scale.
        required: false
        schema:
          type: number
      - name: max
        in: query
        description: The high end of the scale.
        required: false
        schema:
          type: number
      - name: contours
        in: query
        description: "On a map: `true`; about how many lines, up to 50; or their values,\
          \ such as `0,12.6` or `12.6`."
        required: false
        schema:
          type: string
      - name: arrows
        in: query
        description: "The flux on a map: `true`, or how many arrows along its longer\
          \ side, from 2 to 60."
        required: false
        schema:
          type: string
      - name: stretch
        in: query
        description: "On a map: `true` fills the picture, `false` keeps the true shape,\
          \ and a number magnifies the upright axis."
        required: false
        schema:
          type: string
      - name: width
        in: query
        description: In pixels.
        required: false
        schema:
          type: integer
          maximum: 4000
          minimum: 200
      - name: height
        in: query
        description: In pixels.
        required: false
        schema:
          type: integer
          maximum: 4000
          minimum: 200
      responses:
        "200":
          description: The plot.
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            image/png:
              schema:
                $ref: "#/components/schemas/BinaryFile"
            image/gif:
              schema:
                $ref: "#/components/schemas/BinaryFile"
        "304":
          description: The answer is as `If-None-Match` has it.
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`NOT_READY`: The job has no result: it has not ended, or it\
            \ failed or was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/preview:
    get:
      tags:
      - Jobs
      summary: "Get the latest field, thinned"
      description: "Of a job that runs, has failed or was cancelled; or the last frame\
        \ of one that succeeded."
      operationId: getPreview
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: field
        in: query
        description: One of a coupled system's fields. The default is the first.
        required: false
        schema:
          type: string
      - name: case
        in: query
        description: "One case of a sweep, counted from 0. The default is the first\
          \ that succeeded."
        required: false
        schema:
          type: integer
          minimum: 0
      responses:
        "200":
          description: "The field, shaped as a solution at one time."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SolutionField"
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`NOT_READY`: The job has no result: it has not ended, or it\
            \ failed or was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/solution:
    get:
      tags:
      - Results
      summary: Download the field
      operationId: getSolution
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: case
        in: query
        description: "One case of a sweep, counted from 0. The default is the first\
          \ that succeeded."
        required: false
        schema:
          type: integer
          minimum: 0
      - name: time
        in: query
        description: "The time of one saved frame, `last` or `all`. Without it every\
          \ frame comes, or a few in a plot."
        required: false
        schema:
          type: string
      - name: stride
        in: query
        description: "Keeps each such node along every axis, and the last."
        required: false
        schema:
          type: integer
          minimum: 1
      - name: field
        in: query
        description: One of a coupled system's fields. The default is the first.
        required: false
        schema:
          type: string
      - name: slice
        in: query
        description: "Keeps one node along an axis, by its index from 0 or `last`:\
          \ `z:12`, or `y:0,z:last`."
        required: false
        schema:
          type: string
      - name: window
        in: query
        description: "A part of the domain, as an axis and two positions: `x:0:0.1,y:0:0.05`."
        required: false
        schema:
          type: string
      - name: format
        in: query
        description: The file format. It overrides `Accept`.
        required: false
        schema:
          type: string
          enum:
          - json
          - csv
          - npy
          - vtk
          - netcdf
      - name: layout
        in: query
        description: "For CSV along one axis, `wide` gives a row for each time and\
          \ a column for each node."
        required: false
        schema:
          type: string
          enum:
          - long
          - wide
      responses:
        "200":
          description: "The field, streamed."
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SolutionField"
            text/csv:
              schema:
                type: string
            application/x-npy:
              schema:
                $ref: "#/components/schemas/BinaryFile"
            application/x-vtk:
              schema:
                $ref: "#/components/schemas/BinaryFile"
            application/x-netcdf:
              schema:
                $ref: "#/components/schemas/BinaryFile"
        "304":
          description: The answer is as `If-None-Match` has it.
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`NOT_ACCEPTABLE`: The route has no form that `Accept` allows."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`NOT_READY`: The job has no result: it has not ended, or it\
            \ failed or was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/spec:
    get:
      tags:
      - Jobs
      summary: Get a job's spec as it was submitted
      operationId: getSpec
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: "The spec, as strict JSON."
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Spec"
        "304":
          description: The answer is as `If-None-Match` has it.
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/summary:
    get:
      tags:
      - Results
      summary: Get the figures of the last time
      operationId: getSummary
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: case
        in: query
        description: "One case of a sweep, counted from 0. The default is the first\
          \ that succeeded."
        required: false
        schema:
          type: integer
          minimum: 0
      - name: format
        in: query
        description: "CSV has a row for each case of a sweep, and a column for each\
          \ figure. It overrides `Accept`."
        required: false
        schema:
          type: string
          enum:
          - json
          - csv
      responses:
        "200":
          description: The summary.
          headers:
            ETag:
              description: For `If-None-Match`.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Summary"
            text/csv:
              schema:
                type: string
        "304":
          description: The answer is as `If-None-Match` has it.
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: "`NOT_FOUND`: There is no such job, example or route."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: "`NOT_ACCEPTABLE`: The route has no form that `Accept` allows."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "`NOT_READY`: The job has no result: it has not ended, or it\
            \ failed or was cancelled."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: "`EXPIRED`: The job is no longer kept."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: "`PRECONDITION_FAILED`: `If-Match` or `If-None-Match` does\
            \ not hold."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/outline:
    post:
      tags:
      - Analysis
      summary: "Outline a spec's body, materials and boundaries"
      description: "In 3D, of a section: across the axis on which `window` has no\
        \ width, or through the middle of z."
      operationId: outline
      parameters:
      - name: field
        in: query
        description: One of a coupled system's fields. The default is the first.
        schema:
          type: string
      - name: window
        in: query
        description: "A part of the domain, as an axis and two positions: `x:0:0.1,y:0:0.05`."
        schema:
          type: string
      requestBody:
        description: The problem to solve.
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value:
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
              clamped-plate:
                summary: A clamped steel plate under pressure
                value:
                  name: A clamped steel plate under pressure
                  parameters:
                    E: 2.1E11
                    nu: 0.3
                    thickness: 0.01
                    p: 10000.0
                    D: E*thickness^3/(12*(1 - nu^2))
                  domain:
                    x:
                      to: 1
                      intervals: 60
                    "y":
                      to: 1
                      intervals: 60
                  equation: D*lap(lap(u)) = p
                  boundaries:
                    others: u = 0; u_n = 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              cooling-fin:
                summary: Aluminium pin fin in moving air
                value:
                  name: Aluminium pin fin in moving air
                  parameters:
                    L: 0.05
                    D: 0.005
                    h: 100
                    k: 200
                    air: 25
                    base: 100
                    m: sqrt(4*h/(k*D))
                  domain:
                    x:
                      to: L
                      intervals: 100
                  equation:
                    type: heat
                    conductivity: k
                    source: 4*h/D*(air - u)
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: base
                    xMax:
                      type: insulated
                  exact: air + (base - air)*cosh(m*(L - x))/cosh(m*L)
                  output:
                    probes:
                      tip:
                        x: L
              couette-flow:
                summary: "Oil between plates, one of which starts to slide"
                value:
                  name: "Oil between plates, one of which starts to slide"
                  parameters:
                    U: 40
                    gap: 0.04
                  domain:
                    "y":
                      to: gap
                      intervals: 80
                  equation:
                    type: diffusion
                    diffusivity: 2.17E-4
                  initial: 0
                  boundaries:
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: U
                  time:
                    end: 1
                  output:
                    every: 0.1
                    probes:
                      middle:
                        "y": gap/2
              dam-break:
                summary: A dam breaks between two depths of water
                value:
                  name: A dam breaks between two depths of water
                  parameters:
                    g: 9.81
                  domain:
                    x:
                      from: -50
                      to: 50
                      intervals: 200
                  fields:
                    h:
                      equation: h_t + div(q) = 0
                      initial: "if(x < 0, 2, 1)"
                      boundaries:
                        others:
                          type: insulated
                    q:
                      equation: q_t + div(q^2/h + g*h^2/2) = 0
                      initial: 0
                      boundaries:
                        others: q = 0
                  time:
                    end: 5
                  output:
                    every: 0.25
                    probes:
                      dam:
                        x: 0
              die-on-spreader:
                summary: "Pulsed die on a copper spreader, swept over the spreader's\
                  \ thickness"
                value:
                  name: "Pulsed die on a copper spreader, swept over the spreader's\
                    \ thickness"
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    die: 5.0E-4
                    spreader: 0.002
                  tables:
                    power:
                      points:
                      - - 0
                        - 1000000.0
                      - - 0.05
                        - 0
                      interpolation: step
                      repeat: 0.2
                  domain:
                    x:
                      to: die + spreader
                      spacing: 5.0E-5
                  equation:
                    type: heat
                    conductivity: 390
                    capacity: 3450000.0
                  materials:
                  - name: silicon
                    where: x < die
                    conductivity: 130
                    capacity: 1660000.0
                  contacts:
                  - between:
                    - silicon
                    - others
                    resistance: 1.0E-5
                  initial: 30
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power(t)
                    xMax:
                      type: convection
                      coefficient: 20000
                      ambient: 30
                  time:
                    end: 1
                  output:
                    times:
                    - 0.85
                    monitors:
                      junction: "highest(u, silicon)"
                  sweep:
                    spreader:
                    - 5.0E-4
                    - 0.001
                    - 0.002
                    - 0.004
              drum:
                summary: "Round drum, pushed in at the middle and let go"
                value:
                  name: "Round drum, pushed in at the middle and let go"
                  domain:
                    x:
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    "y":
                      from: -1.05
                      to: 1.05
                      intervals: 84
                    cutouts:
                      rim: x^2 + y^2 > 1
                  equation:
                    type: wave
                    speed: 1
                  initial: (1 - x^2 - y^2)^2
                  boundaries:
                    rim:
                      type: dirichlet
                      value: 0
                  time:
                    end: 2
                  output:
                    every: 0.1
                    probes:
                      centre:
                        x: 0
                        "y": 0
              gray-scott:
                summary: Gray-Scott spots that grow and divide
                value:
                  name: Gray-Scott spots that grow and divide
                  parameters:
                    F: 0.035
                    k: 0.06
                  domain:
                    x:
                      to: 0.64
                      intervals: 64
                    "y":
                      to: 0.64
                      intervals: 64
                  fields:
                    a:
                      equation:
                        type: diffusion
                        diffusivity: 2.0E-5
                        source: -a*b^2 + F*(1 - a)
                      initial: 1 - 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                    b:
                      equation:
                        type: diffusion
                        diffusivity: 1.0E-5
                        source: a*b^2 - (F + k)*b
                      initial: 0.5*exp(-((x - 0.32)^2 + 2*(y - 0.32)^2)/0.004)
                      boundaries:
                        others:
                          type: periodic
                  time:
                    end: 1000
                    step: 1
                  method:
                    scheme: rk4
                  output:
                    every: 50
                    probes:
                      centre:
                        x: 0.32
                        "y": 0.32
              heat-exchanger-tube:
                summary: Fouled steel tube between hot water and air
                value:
                  name: Fouled steel tube between hot water and air
                  domain:
                    coordinates: cylindrical
                    r:
                      from: 0.009
                      to: 0.0125
                      intervals: 70
                  equation:
                    type: heat
                    conductivity: 16
                  materials:
                  - name: scale
                    where: r < 0.01
                    conductivity: 1.2
                  boundaries:
                    rMin:
                      type: convection
                      coefficient: 3000
                      ambient: 90
                    rMax:
                      type: convection
                      coefficient: 120
                      ambient: 20
                  output:
                    probes:
                      outerSurface:
                        r: 0.0125
              heated-plate:
                summary: Square plate with its edges at four temperatures
                value:
                  name: Square plate with its edges at four temperatures
                  domain:
                    x:
                      to: 40
                      intervals: 80
                    "y":
                      to: 40
                      intervals: 80
                  equation:
                    type: laplace
                    conductivity: 0.49
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 75
                    xMax:
                      type: dirichlet
                      value: 50
                    yMin:
                      type: dirichlet
                      value: 0
                    yMax:
                      type: dirichlet
                      value: 100
                  output:
                    probes:
                      centre:
                        x: 20
                        "y": 20
                      upperLeft:
                        x: 10
                        "y": 30
              plate-with-hole:
                summary: Square plate with a hot round hole
                value:
                  name: Square plate with a hot round hole
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                    cutouts:
                      hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.2^2
                  equation:
                    type: laplace
                  boundaries:
                    hole:
                      type: dirichlet
                      value: 100
                    others:
                      type: dirichlet
                      value: 0
              quenched-block:
                summary: Steel block quenched from 850 degrees
                value:
                  name: Steel block quenched from 850 degrees
                  domain:
                    x:
                      to: 0.1
                      intervals: 40
                    "y":
                      to: 0.08
                      intervals: 32
                    z:
                      to: 0.06
                      intervals: 24
                  equation:
                    type: heat
                    diffusivity: 1.2E-5
                  initial: 850
                  boundaries:
                    others:
                      type: dirichlet
                      value: 50
                  time:
                    end: 30
                    step: 0.5
                  output:
                    every: 5
                    probes:
                      centre:
                        x: 0.05
                        "y": 0.04
                        z: 0.03
              rain-on-soil:
                summary: Rain soaks down to the water table (Richards' equation)
                value:
                  name: Rain soaks down to the water table (Richards' equation)
                  parameters:
                    Ks: 1.0E-5
                    alpha: 3
                    rain: 5.0E-6
                  definitions:
                    K: Ks*exp(alpha*u)
                    theta: 0.05 + 0.35*exp(alpha*u)
                  domain:
                    z:
                      to: 1
                      intervals: 100
                  equation: dt(theta) = div(K*grad(u + z))
                  initial: -z
                  boundaries:
                    zMin: u = 0
                    zMax:
                      type: flux
                      inflow: rain
                  time:
                    end: 432000
                  output:
                    times:
                    - 3600
                    - 10800
                    - 21600
                    - 43200
                    - 86400
                    probes:
                      surface:
                        z: 1
              reactor:
                summary: Tubular reactor with axial dispersion
                value:
                  name: Tubular reactor with axial dispersion
                  parameters:
                    Pe: 10
                    Da: 2
                  domain:
                    x:
                      to: 1
                      intervals: 200
                  equation:
                    type: diffusion
                    diffusivity: 1/Pe
                    velocity:
                      x: 1
                    decay: Da
                  boundaries:
                    xMin:
                      type: robin
                      a: 1
                      b: 1/Pe
                      value: 1
                    xMax:
                      type: insulated
                  output:
                    probes:
                      outlet:
                        x: 1
              spinodal:
                summary: A mixture separates (Cahn-Hilliard)
                value:
                  name: A mixture separates (Cahn-Hilliard)
                  definitions:
                    mu: u^3 - u - lap(u)
                  domain:
                    x:
                      to: 64
                      intervals: 64
                    "y":
                      to: 64
                      intervals: 64
                  equation: u_t = lap(mu)
                  initial: 0.2*(rand() - 0.5)
                  seed: 1
                  boundaries:
                    others:
                      type: periodic
                  time:
                    end: 60
                  output:
                    every: 3
              thermal-bridge:
                summary: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                  \ 2)"
                value:
                  name: "Roof with an aluminium thermal bridge (EN ISO 10211, case\
                    \ 2)"
                  domain:
                    x:
                      points:
                      - 0
                      - 5.0E-4
                      - 0.001
                      - 0.0015
                      - 0.002
                      - 0.003
                      - 0.004
                      - 0.006
                      - 0.008
                      - 0.01
                      - 0.012
                      - 0.013
                      - 0.014
                      - 0.0145
                      - 0.015
                      - 0.0155
                      - 0.016
                      - 0.017
                      - 0.0185
                      - 0.02
                      - 0.0225
                      - 0.025
                      - 0.03
                      - 0.035
                      - 0.04
                      - 0.05
                      - 0.06
                      - 0.07
                      - 0.08
                      - 0.1
                      - 0.12
                      - 0.14
                      - 0.16
                      - 0.2
                      - 0.24
                      - 0.28
                      - 0.32
                      - 0.38
                      - 0.44
                      - 0.5
                    "y":
                      to: 0.0475
                      spacing: 5.0E-4
                  equation:
                    type: heat
                    conductivity: 0.029
                  materials:
                  - name: concrete
                    where: y > 0.0415
                    conductivity: 1.15
                  - name: wood
                    where: x < 0.015 and 0.0365 < y < 0.0415
                    conductivity: 0.12
                  - name: aluminium
                    where: y < 0.0015 or (x < 0.0015 and y < 0.0365) or (x < 0.015
                      and 0.035 < y < 0.0365)
                    conductivity: 230
                  boundaries:
                    yMin:
                      type: convection
                      coefficient: 1/0.11
                      ambient: 20
                    yMax:
                      type: convection
                      coefficient: 1/0.06
                      ambient: 0
                    others:
                      type: insulated
                  output:
                    probes:
                      outsideAtBridge:
                        x: 0
                        "y": 0.0475
                      insideAtBridge:
                        x: 0
                        "y": 0
                      insideFarAway:
                        x: 0.5
                        "y": 0
              thermocouples:
                summary: Diffusivity of a concrete block from two thermocouples (made-up
                  readings)
                value:
                  name: Diffusivity of a concrete block from two thermocouples (made-up
                    readings)
                  units:
                    u: degC
                    length: m
                    time: s
                  parameters:
                    a: 2.0E-7
                  tables:
                    near:
                      csv: |-
                        seconds,degC
                        60,35.5
                        120,45.3
                        180,50.8
                        240,54.5
                        300,56.8
                        360,58.7
                        420,60.2
                        480,61.3
                        540,62.2
                        600,63.1
                        660,64.0
                        720,64.6
                        780,65.2
                        840,65.8
                        900,66.2
                        960,66.6
                        1020,66.9
                        1080,67.2
                        1140,67.7
                        1200,68.1
                        1260,68.4
                        1320,68.5
                        1380,68.7
                        1440,69.0
                        1500,69.1
                        1560,69.4
                        1620,69.8
                        1680,69.8
                        1740,70.2
                        1800,70.3
                    far:
                      csv: |-
                        seconds,degC
                        60,20.2
                        120,21.1
                        180,23.0
                        240,25.4
                        300,27.8
                        360,29.9
                        420,31.9
                        480,33.7
                        540,35.3
                        600,36.9
                        660,38.3
                        720,39.5
                        780,40.8
                        840,41.8
                        900,42.6
                        960,43.5
                        1020,44.7
                        1080,45.5
                        1140,46.1
                        1200,46.9
                        1260,47.5
                        1320,48.1
                        1380,48.7
                        1440,49.4
                        1500,49.7
                        1560,50.1
                        1620,50.6
                        1680,51.2
                        1740,51.5
                        1800,52.0
                  domain:
                    x:
                      to: 0.2
                      intervals: 400
                  equation: u_t = a*u_xx
                  initial: 20
                  boundaries:
                    xMin: u = 80
                    xMax:
                      type: insulated
                  time:
                    end: 1800
                  output:
                    every: 300
                    probes:
                      at10mm:
                        x: 0.01
                      at30mm:
                        x: 0.03
                  fit:
                    parameters:
                      a:
                        min: 0
                    measured:
                      at10mm: near
                      at30mm: far
              thermostat:
                summary: "A heated floor, a room and its thermostat over two days"
                value:
                  name: "A heated floor, a room and its thermostat over two days"
                  parameters:
                    power: 80
                    film: 10
                    room: 40000
                    loss: 2.5
                  domain:
                    x:
                      to: 0.06
                      intervals: 30
                  equation:
                    type: heat
                    conductivity: 1.4
                    density: 2000
                    specificHeat: 1000
                  initial: 18
                  boundaries:
                    xMin:
                      type: flux
                      inflow: power*heater
                    xMax:
                      type: convection
                      coefficient: film
                      ambient: air
                  definitions:
                    outdoors: 2 - 5*cos(2*pi*t/86400)
                  scalars:
                    air:
                      equation: room*air_t = -inflow(xMax) - loss*(air - outdoors)
                      initial: 18
                  switches:
                    heater:
                      "on": air < 19.5
                      "off": air > 20.5
                  time:
                    end: 172800
                  output:
                    every: 3600
                    monitors:
                      comfort: air
                      floor: "mean(u, xMax)"
                      demand: power*heater
              torsion:
                summary: Prandtl's stress function in a twisted square bar
                value:
                  name: Prandtl's stress function in a twisted square bar
                  domain:
                    x:
                      to: 1
                      intervals: 100
                    "y":
                      to: 1
                      intervals: 100
                  equation:
                    type: poisson
                    rhs: -2
                  boundaries:
                    others:
                      type: dirichlet
                      value: 0
                  output:
                    probes:
                      centre:
                        x: 0.5
                        "y": 0.5
              wall:
                summary: "House wall of plaster, mineral wool and brick"
                value:
                  name: "House wall of plaster, mineral wool and brick"
                  domain:
                    x:
                      to: 0.23
                      intervals: 46
                  equation:
                    type: heat
                    conductivity: 0.77
                  materials:
                  - name: plaster
                    where: x < 0.015
                    conductivity: 0.25
                  - name: mineral wool
                    where: 0.015 < x < 0.115
                    conductivity: 0.035
                  boundaries:
                    xMin:
                      type: convection
                      coefficient: 1/0.13
                      ambient: 20
                    xMax:
                      type: convection
                      coefficient: 1/0.04
                      ambient: -5
                  output:
                    probes:
                      innerSurface:
                        x: 0
                      behindBrick:
                        x: 0.115
          application/yaml:
            schema:
              $ref: "#/components/schemas/Spec"
            examples:
              steel-rod:
                summary: Steel rod between two baths
                value: |
                  name: Steel rod between two baths
                  domain:
                    x:
                      to: 0.05
                      intervals: 5
                  equation:
                    type: heat
                    conductivity: 54
                    density: 7800
                    specificHeat: 490
                  initial: 20
                  boundaries:
                    xMin:
                      type: dirichlet
                      value: 100
                    xMax:
                      type: dirichlet
                      value: 25
                  time:
                    end: 9
                    step: 3
                  method:
                    scheme: crank-nicolson
                  output:
                    every: 3
                    probes:
                      nearHotEnd:
                        x: 0.01
        required: true
      responses:
        "200":
          description: "The outlines, to a thousandth of the window."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Outline"
        "400":
          description: "`INVALID_PARAMETER`: A query parameter or a header has a value\
            \ that cannot be used. `MALFORMED_JSON`: The body cannot be read; `line`\
            \ and `column` say where."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: "`UNAUTHORIZED`: The service asks for an API key or a token,\
            \ and got no valid one."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "`FORBIDDEN`: The request comes from a page on an origin that\
            \ is not allowed."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: "`TOO_SLOW`: The body took too long to arrive."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: "`BODY_TOO_LARGE`: The body is over the service's limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: "`INVALID_SPEC`: The spec has faults; `errors` lists them all."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: "`BUSY`: The service or your quota is full; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "500":
          description: "`INTERNAL`: A fault of the service."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: "`UNAVAILABLE`: The service cannot serve now; try again after\
            \ `Retry-After` seconds."
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
                format: int32
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
components:
  schemas:
    AbsorbingCondition:
      type: object
      additionalProperties: false
      description: Lets waves leave.
      properties:
        type:
          type: string
          enum:
          - absorbing
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
      required:
      - type
    AccuracyExclusion:
      type: object
      description: A box that is left out.
      properties:
        field:
          type: string
          description: "In a coupled system, the field."
        from:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Its lowest corner, by axis."
        to:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: Its highest corner.
        time:
          type:
          - number
          - "null"
          format: double
          description: Given if it is left out only of the frame at this time.
      required:
      - from
      - to
    AccuracyGoal:
      type: object
      additionalProperties: false
      description: "What to learn of the error, or to hold it to. Give one key, or\
        \ both tolerance and targets."
      properties:
        estimate:
          type: boolean
          description: Solves as given and estimates the error.
        levels:
          type: integer
          description: Runs a convergence study on this many grids.
          minimum: 2
        tolerance:
          description: "Chooses grid and steps so that the error is below it in every\
            \ frame after the first, between the nodes too. A number, a share of the\
            \ field's range such as \"0.1%\", or those by field and scalar."
          oneOf:
          - $ref: "#/components/schemas/Constant"
          - type: object
            additionalProperties:
              $ref: "#/components/schemas/Constant"
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Constant"
          description: "Chooses grid and steps for figures of the summary, by their\
            \ JSON pointers. Each has the error allowed, as a number or a share such\
            \ as \"0.1%\"."
    AccuracyLevel:
      type: object
      description: One grid of a study.
      properties:
        nodes:
          type: integer
          format: int64
          description: Nodes of the grid.
        intervals:
          type: object
          additionalProperties:
            type: integer
            format: int32
          description: By axis.
        steps:
          type: integer
          format: int64
          description: Time steps taken.
        estimate:
          type:
          - number
          - "null"
          format: double
          description: The estimated largest error.
        error:
          type:
          - number
          - "null"
          format: double
          description: "The true largest error, if the spec gives `exact`."
        observedOrder:
          type:
          - number
          - "null"
          format: double
          description: From this level and the two before it.
        probes:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: The values; in a coupled system by `field.probe`.
        change:
          type:
          - number
          - "null"
          format: double
          description: "In a convergence study, the largest difference from the level\
            \ before."
      required:
      - intervals
      - nodes
      - probes
    AccuracyReport:
      type: object
      description: "How wrong the result is thought to be. Errors are absolute. In\
        \ a coupled system `fields.<name>.accuracy` has that field's `estimate`, `probes`,\
        \ `boundaries` and `extrapolated`."
      properties:
        estimate:
          type:
          - number
          - "null"
          format: double
          description: "The largest error: of the last frame, or in a search of any\
            \ frame and between nodes."
        space:
          type:
          - number
          - "null"
          format: double
          description: The part that a finer grid would remove.
        time:
          type:
          - number
          - "null"
          format: double
          description: The part that shorter steps would remove.
        observedOrder:
          type:
          - number
          - "null"
          format: double
          description: "In space; with `levels`, of grid and step together."
        observedTimeOrder:
          type:
          - number
          - "null"
          format: double
          description: In time.
        met:
          type: boolean
          description: Whether the tolerance and all the targets that were asked for
            are met.
        probes:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: The error of each probe's value.
        boundaries:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: The error of each boundary's inflow.
        extrapolated:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: Each probe's value with the estimated error taken off.
        levels:
          type: array
          description: "The grids of a convergence study, or those tried on the way\
            \ to a tolerance."
          items:
            $ref: "#/components/schemas/AccuracyLevel"
        solves:
          type: integer
          format: int32
          description: How many solves it took.
        cost:
          type:
          - number
          - "null"
          format: double
          description: The time of all the solves over that of the one returned.
        frames:
          type: array
          description: "The largest error of each saved frame. The first is given,\
            \ and counts as 0."
          items:
            type: number
            format: double
        targets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/AccuracyTarget"
          description: By the figure's pointer.
        excluded:
          type: array
          description: "The places around jumps in boundary values, which the errors\
            \ leave out."
          items:
            $ref: "#/components/schemas/AccuracyExclusion"
    AccuracyTarget:
      type: object
      description: The accuracy of one figure.
      properties:
        estimate:
          type:
          - number
          - "null"
          format: double
          description: Its error.
        met:
          type: boolean
          description: Whether that is within what was asked for.
      required:
      - met
    Analysis:
      type: object
      description: "What a spec would do. What does not apply, or is not known until\
        \ the run, is left out."
      properties:
        class:
          type: string
          description: The equation's class.
          enum:
          - elliptic
          - parabolic
          - hyperbolic
          - dispersive
        equation:
          type: string
          description: "The equations given as text, as they were understood, joined\
            \ by semicolons."
        method:
          $ref: "#/components/schemas/MethodChosen"
        nodes:
          type: integer
          format: int64
          description: Nodes of the grid.
        steps:
          type: integer
          format: int64
          description: "Time steps, unless they adapt."
        step:
          type:
          - number
          - "null"
          format: double
          description: "The usual time step, unless steps adapt."
        memoryBytes:
          type: integer
          format: int64
          description: Working memory and result together.
        order:
          $ref: "#/components/schemas/MethodOrder"
        stability:
          $ref: "#/components/schemas/Stability"
        peclet:
          type:
          - number
          - "null"
          format: double
          description: The largest C·v·Δx/k.
        warnings:
          type: array
          description: The warnings that are known before the run.
          items:
            $ref: "#/components/schemas/SummaryWarning"
      required:
      - class
      - memoryBytes
      - method
      - nodes
      - order
      - stability
      - warnings
    Axis:
      type: object
      additionalProperties: false
      description: "Give to with intervals or spacing, or give points. Under accuracy.tolerance\
        \ or accuracy.targets the ends are enough."
      properties:
        from:
          $ref: "#/components/schemas/Constant"
          description: Default 0.
        to:
          $ref: "#/components/schemas/Constant"
        intervals:
          $ref: "#/components/schemas/Constant"
          description: A whole number of equal intervals.
        spacing:
          description: "The width of an interval. It must divide the length. Or the\
            \ largest and smallest, for a grid that follows the geometry."
          oneOf:
          - $ref: "#/components/schemas/Constant"
          - $ref: "#/components/schemas/GradedSpacing"
        points:
          type: array
          description: "Every grid line, rising, the ends included."
          items:
            $ref: "#/components/schemas/Constant"
    AxisQuantities:
      type: object
      additionalProperties: false
      description: "A quantity for each axis of the domain. Only a velocity may leave\
        \ some out, which are then zero. A conductivity may add cross terms, which\
        \ default to 0."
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
    Balance:
      type: object
      description: "stored = inflow + advected + generated, over the run, or as rates\
        \ if steady."
      properties:
        stored:
          type:
          - number
          - "null"
          format: double
          description: What the body gained.
        inflow:
          type:
          - number
          - "null"
          format: double
          description: What was conducted in.
        advected:
          type:
          - number
          - "null"
          format: double
          description: What the flow carried in.
        generated:
          type:
          - number
          - "null"
          format: double
          description: What sources and decay added.
        imbalance:
          type:
          - number
          - "null"
          format: double
          description: "What is left over, relative to the largest single flow."
    BinaryFile:
      type: string
      format: binary
      description: The bytes of a file.
    Boundary:
      description: "A condition, or a list in which each but the last has a where,\
        \ and the first that holds applies. As text, u = 100 or u = 0; u_x = 0."
      oneOf:
      - type: string
      - $ref: "#/components/schemas/Condition"
      - type: array
        items:
          $ref: "#/components/schemas/Condition"
    BoundaryFlow:
      type: object
      description: What passes a boundary.
      properties:
        inflow:
          type:
          - number
          - "null"
          format: double
          description: "∫ k ∂u/∂n, as the scheme conserves it. Positive heats the\
            \ body."
        meanValue:
          type:
          - number
          - "null"
          format: double
          description: The mean of u over the boundary.
        total:
          type:
          - number
          - "null"
          format: double
          description: "The inflow over the whole run. Steady fields, waves and periodic\
            \ sides have none."
        min:
          type:
          - number
          - "null"
          format: double
          description: The smallest value of u on it.
        max:
          type:
          - number
          - "null"
          format: double
          description: The largest value of u on it.
        minAt:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Where the smallest lies, by axis."
        maxAt:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Where the largest lies, by axis."
    Classification:
      type: object
      description: The class of a second-order equation.
      properties:
        discriminant:
          type:
          - number
          - "null"
          format: double
          description: "b² − 4ac. It is 0 if it is zero up to round-off, and null\
            \ if it overflows."
        class:
          type: string
          description: "As the discriminant is negative, zero or positive."
          enum:
          - elliptic
          - parabolic
          - hyperbolic
      required:
      - class
      - discriminant
    Coefficients:
      type: object
      additionalProperties: false
      description: The coefficients of a·u_xx + b·u_xy + c·u_yy. At least one is not
        zero.
      examples:
      - a: 1
        b: 0
        c: 1
      properties:
        a:
          type: number
          format: double
          description: Of u_xx.
        b:
          type: number
          format: double
          description: Of u_xy.
        c:
          type: number
          format: double
          description: Of u_yy.
      required:
      - a
      - b
      - c
    Condition:
      description: What holds on a boundary. The normal n points out of the body.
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
    Constant:
      anyOf:
      - type: number
        format: double
      - type: string
      description: "A number, or a formula of parameters such as 2*pi."
    Contact:
      type: object
      additionalProperties: false
      description: "Across the joint of two materials, u jumps by the resistance times\
        \ the flux."
      properties:
        between:
          type: array
          description: "Two materials' names, or one and others for whatever else\
            \ touches it."
          items:
            type: string
          maxItems: 2
          minItems: 2
        resistance:
          $ref: "#/components/schemas/Constant"
          description: "For each unit of area, as in m²K/W."
      required:
      - between
      - resistance
    ConvectionCondition:
      type: object
      additionalProperties: false
      description: k ∂u/∂n = coefficient·(ambient − u).
      properties:
        type:
          type: string
          enum:
          - convection
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
        coefficient:
          $ref: "#/components/schemas/Quantity"
        ambient:
          $ref: "#/components/schemas/Quantity"
      required:
      - ambient
      - coefficient
      - type
    CoupledField:
      type: object
      additionalProperties: false
      description: One of several fields on one grid. Formulas use its name in place
        of u.
      properties:
        equation:
          $ref: "#/components/schemas/Equation"
        initial:
          $ref: "#/components/schemas/NodalQuantity"
          description: "The field at the start. In a steady job, an optional first\
            \ guess."
        initialRate:
          $ref: "#/components/schemas/NodalQuantity"
          description: ∂u/∂t at the start of a wave. Default 0.
        boundaries:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Boundary"
          description: "Conditions by name: xMin, xMax, yMin, …, rMin, rMax, a cutout's\
            \ name, or others for every one not named."
        materials:
          type: array
          description: Regions with their own coefficients. A later one wins.
          items:
            $ref: "#/components/schemas/Material"
        contacts:
          type: array
          description: Resistances where materials touch.
          items:
            $ref: "#/components/schemas/Contact"
        exact:
          $ref: "#/components/schemas/Quantity"
          description: "The exact solution, if known. The summary then has the error."
      required:
      - equation
    DirectionalQuantity:
      anyOf:
      - type: number
        format: double
      - type: string
      - $ref: "#/components/schemas/Table"
      - $ref: "#/components/schemas/AxisQuantities"
      description: "One quantity for all the axes, or one for each."
    DirichletCondition:
      type: object
      additionalProperties: false
      description: u = value.
      properties:
        type:
          type: string
          enum:
          - dirichlet
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
        value:
          $ref: "#/components/schemas/Quantity"
      required:
      - type
      - value
    Domain:
      type: object
      additionalProperties: false
      description: "A box of one to three axes, less its cutouts."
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
          type: string
          description: "Cartesian (the default) has any of x, y and z; cylindrical\
            \ has r, or r and z; spherical has r."
          enum:
          - cartesian
          - cylindrical
          - spherical
        layout:
          type: string
          description: "Nodes on the grid lines (the default), or in the middle of\
            \ each interval."
          enum:
          - vertex
          - cell
        cutouts:
          type: object
          additionalProperties:
            type: string
          description: "Conditions on the axes, by name. Each removes the part where\
            \ it holds, and its name is a boundary."
    Equation:
      anyOf:
      - type: string
      - $ref: "#/components/schemas/HeatEquation"
      - $ref: "#/components/schemas/PoissonEquation"
      - $ref: "#/components/schemas/LaplaceEquation"
      - $ref: "#/components/schemas/WaveEquation"
      description: "What the field obeys, as text such as rho*c*u_t = div(k*grad(u))\
        \ + q, or by its type."
    ErrorNorms:
      type: object
      description: The distance from the spec's `exact`.
      properties:
        l1:
          type:
          - number
          - "null"
          format: double
          description: "The mean, weighted by volume."
        l2:
          type:
          - number
          - "null"
          format: double
          description: "The root mean square, weighted by volume."
        max:
          type:
          - number
          - "null"
          format: double
          description: The largest.
    ExampleEntry:
      type: object
      description: Where to find one example.
      properties:
        name:
          type: string
          description: The last part of its path.
        title:
          type: string
          description: The spec's own name.
        href:
          type: string
          description: The path of its spec.
      required:
      - href
      - name
      - title
    ExampleList:
      type: object
      description: The examples.
      properties:
        examples:
          type: array
          description: In the order of their names.
          items:
            $ref: "#/components/schemas/ExampleEntry"
      required:
      - examples
    Fault:
      type: object
      description: One fault of a spec.
      properties:
        pointer:
          type: string
          description: "Its place in the spec, as a JSON pointer."
        code:
          type: string
          description: The kind of fault.
          enum:
          - UNKNOWN_KEY
          - MISSING
          - INVALID_VALUE
          - BAD_FORMULA
          - UNSTABLE_STEP
          - ILL_POSED
          - UNSUPPORTED
          - TOO_LARGE
        detail:
          type: string
          description: "What is wrong, and what would be right."
        maxStableStep:
          type:
          - number
          - "null"
          format: double
          description: "With UNSTABLE_STEP: the largest stable step."
      required:
      - code
      - detail
      - pointer
    FieldCoordinates:
      type: object
      description: Where and when a field's values lie.
      properties:
        field:
          type: string
          description: "In a coupled system, the field's name."
        axes:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "The nodes' positions, by axis."
        times:
          type: array
          description: The frames' times. A steady result has none.
          items:
            type: number
            format: double
        dims:
          type: array
          description: "What each level of the nested arrays runs along, the outermost\
            \ first, such as t, y, x."
          items:
            type: string
      required:
      - axes
      - dims
    FieldSummary:
      type: object
      description: The figures of one field at the last time.
      properties:
        min:
          type:
          - number
          - "null"
          format: double
          description: The smallest value.
        max:
          type:
          - number
          - "null"
          format: double
          description: The largest value.
        minAt:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Where the smallest value lies, by axis."
        maxAt:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Where the largest value lies, by axis."
        mean:
          type:
          - number
          - "null"
          format: double
          description: "The mean, weighted by volume."
        integral:
          type:
          - number
          - "null"
          format: double
          description: Over the body; the full 2π or 4π in round coordinates.
        probes:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ProbeReading"
          description: By the probe's name.
        boundaries:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/BoundaryFlow"
          description: By the boundary's name.
        balance:
          $ref: "#/components/schemas/Balance"
        energy:
          $ref: "#/components/schemas/WaveEnergy"
        error:
          $ref: "#/components/schemas/ErrorNorms"
        accuracy:
          $ref: "#/components/schemas/AccuracyReport"
    Fit:
      type: object
      additionalProperties: false
      description: "Adjusts parameters, from their given values, until probes or monitors\
        \ match readings by least squares."
      properties:
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/FitBounds"
          description: "Those to adjust, up to 20."
        measured:
          type: object
          additionalProperties:
            anyOf:
            - $ref: "#/components/schemas/Constant"
            - $ref: "#/components/schemas/Readings"
            - $ref: "#/components/schemas/NamedReadings"
            - $ref: "#/components/schemas/SteadyReading"
          description: "By the name of a probe, a monitor or a scalar. A table or\
            \ a table's name; in a steady job, a number."
      required:
      - measured
      - parameters
    FitBounds:
      type: object
      additionalProperties: false
      description: The values that a parameter may take. Either bound may be left
        out.
      properties:
        min:
          $ref: "#/components/schemas/Constant"
        max:
          $ref: "#/components/schemas/Constant"
    FitFigures:
      type: object
      description: What a fit found. The rest of the result is the solve at these
        values.
      properties:
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/FittedParameter"
          description: By name.
        rms:
          type: number
          format: double
          description: The root mean square of the differences from the readings.
        solves:
          type: integer
          format: int32
          description: How many solves it took.
      required:
      - parameters
      - rms
      - solves
    FittedParameter:
      type: object
      description: One parameter's best value.
      properties:
        value:
          type: number
          format: double
          description: Within its bounds.
        standardError:
          type:
          - number
          - "null"
          format: double
          description: "Left out if the value is on a bound, is not identifiable,\
            \ or no reading is left over to judge by."
      required:
      - value
    FluxCondition:
      type: object
      additionalProperties: false
      description: k ∂u/∂n = inflow.
      properties:
        type:
          type: string
          enum:
          - flux
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
        inflow:
          $ref: "#/components/schemas/Quantity"
          description: For each unit of area. Positive heats the body.
      required:
      - inflow
      - type
    FluxField:
      allOf:
      - $ref: "#/components/schemas/FieldCoordinates"
      - type: object
        properties:
          components:
            type: object
            additionalProperties:
              $ref: "#/components/schemas/NestedValues"
            description: By axis.
          magnitude:
            $ref: "#/components/schemas/NestedValues"
        required:
        - components
        - magnitude
      description: The flux −k∇u at the nodes.
    GradedSpacing:
      type: object
      additionalProperties: false
      description: "A line on every straight interface, cutout edge and segment end.\
        \ Each cell is at most 1.2 times its neighbour."
      properties:
        largest:
          $ref: "#/components/schemas/Constant"
          description: No cell is wider.
        smallest:
          $ref: "#/components/schemas/Constant"
          description: The width of the cells at those lines and at the ends of the
            axis.
      required:
      - largest
      - smallest
    HeatEquation:
      type: object
      additionalProperties: false
      description: C (∂u/∂t + v·∇u + decay·u) = ∇·(k ∇u) + source. Steady when the
        spec has no time.
      properties:
        type:
          type: string
          enum:
          - heat
          - diffusion
        conductivity:
          $ref: "#/components/schemas/DirectionalQuantity"
          description: "k. With time it needs capacity, density and specificHeat,\
            \ or diffusivity."
        diffusivity:
          $ref: "#/components/schemas/DirectionalQuantity"
          description: "Alone it is k, with C = 1. Beside conductivity it sets C =\
            \ k/diffusivity."
        capacity:
          $ref: "#/components/schemas/Quantity"
          description: "C, for each unit of volume."
        density:
          $ref: "#/components/schemas/Quantity"
          description: C = density × specificHeat.
        specificHeat:
          $ref: "#/components/schemas/Quantity"
        velocity:
          $ref: "#/components/schemas/DirectionalQuantity"
          description: "v by axis, or bare on one axis. Default 0."
        decay:
          $ref: "#/components/schemas/Quantity"
          description: A first-order rate of loss. Default 0.
        source:
          $ref: "#/components/schemas/NodalQuantity"
          description: "For each unit of volume. It may use u and u_x, u_y, u_z or\
            \ u_r. Default 0."
      required:
      - type
    History:
      type: object
      description: "The probes' values at every step, thinned past 10,000 in a way\
        \ that keeps their extremes."
      properties:
        times:
          type: array
          description: Rising.
          items:
            type: number
            format: double
        probes:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: By the probe's name; in a coupled system by `field.probe`.
        monitors:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "By the monitor's name, if there are any."
        scalars:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "By the scalar's name, if there are any."
        switches:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "By the switch's name, if there are any. A step ends at each\
            \ change, and shows the new value."
      required:
      - probes
      - times
    InsulatedCondition:
      type: object
      additionalProperties: false
      description: "Nothing is conducted. With a velocity, an open outlet; with an\
        \ equation as text, nothing inside a div passes."
      properties:
        type:
          type: string
          enum:
          - insulated
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
      required:
      - type
    Job:
      type: object
      description: "One solve, and where it stands."
      properties:
        id:
          type: string
          description: Unguessable.
        name:
          type: string
          description: "The spec's name, if it has one."
        status:
          type: string
          description: The last three are final.
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        progress:
          type: number
          format: double
          description: From 0 to 1.
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        startedAt:
          type: string
          format: date-time
          description: When its solve began.
        finishedAt:
          type: string
          format: date-time
          description: When it ended.
        expiresAt:
          type: string
          format: date-time
          description: "Once it has ended: when it will be dropped, at the latest."
        links:
          type: object
          additionalProperties:
            type: string
          description: "Paths on this host: self, spec, events, cancel, summary, solution,\
            \ flux, history, plot and preview."
        summary:
          $ref: "#/components/schemas/Summary"
        error:
          $ref: "#/components/schemas/JobError"
      required:
      - createdAt
      - id
      - links
      - progress
      - status
    JobError:
      type: object
      description: Why a job failed.
      properties:
        code:
          type: string
          description: "DIVERGED, NOT_CONVERGED, NOT_FINITE, ILL_POSED, TIME_LIMIT,\
            \ WORKER_LOST or INTERNAL; or the code of a fault that showed only at\
            \ full size."
        detail:
          type: string
          description: "What went wrong, and what to try."
      required:
      - code
      - detail
    JobPage:
      type: object
      description: "Jobs, newest first."
      properties:
        jobs:
          type: array
          description: At most `limit` of them.
          items:
            $ref: "#/components/schemas/Job"
        next:
          type:
          - string
          - "null"
          description: The `cursor` of the next page; null on the last.
      required:
      - jobs
    LaplaceEquation:
      type: object
      additionalProperties: false
      description: ∇·(k ∇u) = 0.
      properties:
        type:
          type: string
          enum:
          - laplace
        conductivity:
          $ref: "#/components/schemas/DirectionalQuantity"
          description: k. Default 1.
      required:
      - type
    Material:
      type: object
      additionalProperties: false
      description: A region in which some of the equation's keys are replaced. It
        takes only the keys of that type of equation.
      properties:
        name:
          type: string
          maxLength: 1000
        where:
          type: string
          description: "A condition on the axes, such as x < 0.015."
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Constant"
          description: Other values for the spec's parameters within the material.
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
      required:
      - where
    Method:
      type: object
      additionalProperties: false
      description: "How to solve. Every key is optional, and auto is the default wherever\
        \ it is offered."
      properties:
        scheme:
          type: string
          description: How time advances. Leapfrog and newmark are for waves.
          enum:
          - auto
          - explicit
          - implicit
          - crank-nicolson
          - theta
          - compact
          - adi
          - rk4
          - rk45
          - stiff
          - leapfrog
          - newmark
          - tr-bdf2
          - rkc
        theta:
          $ref: "#/components/schemas/Constant"
          description: "The implicit weight of the theta scheme, from 0 to 1."
        solver:
          type: string
          description: How linear systems are solved.
          enum:
          - auto
          - banded
          - liebmann
          - multigrid
          - fft
          - sparse
        relaxation:
          $ref: "#/components/schemas/Constant"
          description: "For liebmann, above 0 and below 2. Default 1."
        stopPercent:
          $ref: "#/components/schemas/Constant"
          description: Ends liebmann after a sweep in which no node changed by this
            percentage of its value.
        tolerance:
          $ref: "#/components/schemas/Constant"
          description: For iterative solvers.
        maxIterations:
          type: integer
          description: For iterative solvers.
          minimum: 1
        neumann:
          type: string
          description: "Ghost (the default) is second order, and one-sided first."
          enum:
          - ghost
          - one-sided
        advection:
          type: string
          description: How v·∇u is differenced.
          enum:
          - auto
          - central
          - upwind
        allowUnstable:
          type: boolean
          description: "Runs a step past the stability limit, with a warning."
    MethodChosen:
      type: object
      description: The method that would run.
      properties:
        scheme:
          type: string
          description: The time scheme.
        solver:
          type: string
          description: The linear solver.
        reason:
          type: string
          description: Why this method.
      required:
      - reason
    MethodOrder:
      type: object
      description: The method's order on smooth data.
      properties:
        time:
          type: integer
          format: int32
          description: In the time step.
        space:
          type: integer
          format: int32
          description: In the spacing.
      required:
      - space
    MethodUsed:
      type: object
      description: The method as it was run.
      properties:
        scheme:
          type: string
          description: The time scheme.
        solver:
          type: string
          description: The linear solver.
        kernel:
          type: string
          description: Whether the Vector API was used.
          enum:
          - vector
          - scalar
        threads:
          type: integer
          format: int32
          description: The most threads that worked at once.
      required:
      - kernel
      - threads
    MonitorFigures:
      type: object
      description: A formula of readings. A steady job has only its value.
      properties:
        value:
          type: number
          format: double
          description: At the last time.
        min:
          type:
          - number
          - "null"
          format: double
          description: "The least over the run, between steps too."
        max:
          type:
          - number
          - "null"
          format: double
          description: "The greatest over the run, between steps too."
        timeOfMin:
          type:
          - number
          - "null"
          format: double
          description: When it was least.
        timeOfMax:
          type:
          - number
          - "null"
          format: double
          description: When it was greatest.
        total:
          type:
          - number
          - "null"
          format: double
          description: Its integral over the run.
      required:
      - value
    NamedReadings:
      type: object
      additionalProperties: false
      description: "Readings that stand in tables, with their uncertainty."
      properties:
        table:
          type: string
          description: The table's name.
        sigma:
          $ref: "#/components/schemas/Constant"
          description: The standard deviation of a reading. Give it for every measurement
            or for none.
      required:
      - table
    NamedTable:
      type: object
      additionalProperties: false
      description: "A function from points, from csv, or from axes and values. It\
        \ is flat beyond its ends unless it repeats."
      properties:
        points:
          type: array
          description: "Pairs of argument and value, with rising arguments."
          items:
            type: array
            items:
              $ref: "#/components/schemas/Constant"
        csv:
          type: string
          description: "The text of a file, in place of points. Dates count in seconds\
            \ from the earliest row."
        column:
          type: string
          description: "The CSV column of the values, by header in any letter case\
            \ or by number from 1. Needed if several hold numbers."
        argumentColumn:
          type: string
          description: "The CSV column of the arguments, likewise. Default the first."
        dateOrder:
          type: string
          description: Needed only where the rows cannot tell.
          enum:
          - dmy
          - mdy
          - ymd
        decimal:
          type: string
          description: The decimal mark. Needed only where the rows cannot tell.
          enum:
          - point
          - comma
        missing:
          $ref: "#/components/schemas/Constant"
          description: "A number that stands in the CSV for no reading, such as -9999."
        timeUnit:
          type: string
          description: "The unit of arguments that are plain numbers, which are scaled\
            \ to seconds. Default s."
          enum:
          - s
          - min
          - h
          - d
        interpolation:
          type: string
          description: "With step, each value holds until the next point. Default\
            \ linear."
          enum:
          - linear
          - step
        repeat:
          $ref: "#/components/schemas/Constant"
          description: "The period after which the table starts again. With dates\
            \ or timeUnit, in seconds."
        axes:
          type: array
          description: "For a map, the rising points of each of up to three variables."
          items:
            type: array
            items:
              $ref: "#/components/schemas/Constant"
        values:
          type: array
          description: "A map's values, the first variable fastest: [y][x], [z][y][x],\
            \ or one flat list."
          items: {}
    NestedValues:
      type: array
      description: "Arrays nested as `dims` says, of numbers that read back exactly.\
        \ A node outside the body is null."
      items: {}
    NeumannCondition:
      type: object
      additionalProperties: false
      description: "A given derivative: gradient or normalDerivative."
      properties:
        type:
          type: string
          enum:
          - neumann
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
        gradient:
          $ref: "#/components/schemas/Quantity"
          description: "Along the rising axis, at either end. Not on a cutout."
        normalDerivative:
          $ref: "#/components/schemas/Quantity"
          description: ∂u/∂n.
      required:
      - type
    NodalQuantity:
      anyOf:
      - type: number
        format: double
      - type: string
      - $ref: "#/components/schemas/Table"
      - $ref: "#/components/schemas/NodeValues"
      description: "A number, a formula, a table, or a value for each node."
    NodeValues:
      type: object
      additionalProperties: false
      description: A value for each node.
      properties:
        values:
          type: array
          description: "Nested lists of numbers shaped like one frame: [x], [y][x]\
            \ or [z][y][x]. A node in a cutout may be null."
          items: {}
      required:
      - values
    OutflowCondition:
      type: object
      additionalProperties: false
      description: "Lets what is carried leave, and sets nothing else."
      properties:
        type:
          type: string
          enum:
          - outflow
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
      required:
      - type
    Outline:
      type: object
      description: A model as lines to draw. A point has a coordinate for each axis
        whose `from` and `to` differ.
      properties:
        axes:
          type: array
          description: "Every axis, in order."
          items:
            $ref: "#/components/schemas/OutlineAxis"
        fields:
          type: array
          description: The names of all the fields.
          items:
            type: string
        units:
          type: object
          additionalProperties:
            type: string
          description: The spec's units.
        body:
          type: array
          description: "Closed lines, filled by the even-odd rule. On one axis, the\
            \ two ends of each stretch."
          items:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
        materials:
          type: array
          description: In the spec's order.
          items:
            $ref: "#/components/schemas/OutlineMaterial"
        boundaries:
          type: array
          description: One for each segment of each boundary.
          items:
            $ref: "#/components/schemas/OutlineBoundary"
        probes:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "Each probe's position on every axis, by its name."
        measured:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/OutlineReadings"
          description: "The readings that a fit is to match, by their name in the\
            \ history."
      required:
      - axes
      - body
      - boundaries
      - fields
      - materials
      - probes
      - units
    OutlineAxis:
      type: object
      description: What is outlined of an axis.
      properties:
        name:
          type: string
          description: "x, y, z or r."
        from:
          type: number
          format: double
          description: Where the window starts.
        to:
          type: number
          format: double
          description: Where it ends; the same if the section lies across this axis.
        domain:
          type: array
          description: The two ends of the whole axis.
          items:
            type: number
            format: double
        intervals:
          type: integer
          format: int32
          description: Of the whole axis.
        lines:
          type: array
          description: "The grid lines in the window, unless there are over 513."
          items:
            type: number
            format: double
      required:
      - domain
      - from
      - intervals
      - name
      - to
    OutlineBoundary:
      type: object
      description: The part of a boundary on which one condition holds.
      properties:
        name:
          type: string
          description: A side's or a cutout's.
        condition:
          type: string
          description: "In a few words, for people to read."
        lines:
          type: array
          description: Each runs with the body on its left.
          items:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
      required:
      - condition
      - lines
      - name
    OutlineMaterial:
      type: object
      description: What shows of a material.
      properties:
        name:
          type: string
          description: As in the spec.
        loops:
          type: array
          description: As for the body; none if it is hidden or outside the window.
          items:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
        within:
          type: array
          description: A point at which to write its name.
          items:
            type: number
            format: double
      required:
      - loops
      - name
    OutlineReadings:
      type: object
      description: "One series of readings, evenly thinned to 1,000."
      properties:
        times:
          type: array
          description: "Rising. A steady job has one reading, at 0."
          items:
            type: number
            format: double
        values:
          type: array
          description: One for each time.
          items:
            type: number
            format: double
      required:
      - times
      - values
    Output:
      type: object
      additionalProperties: false
      description: What to keep beside the first and last frames.
      properties:
        every:
          $ref: "#/components/schemas/Constant"
          description: "The time between frames, or the word step for a frame after\
            \ every step."
        times:
          type: array
          description: The times of further frames.
          items:
            $ref: "#/components/schemas/Constant"
        probes:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ProbePosition"
          description: "Named points of the body, at which values are interpolated."
        monitors:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Constant"
          description: "Named formulas of readings, which are followed through the\
            \ run. The readings are probe(name), inflow(boundary), and mean, integral,\
            \ lowest and highest of a formula over the body, a material or a boundary:\
            \ highest(u, die)."
    PeriodicCondition:
      type: object
      additionalProperties: false
      description: "Joins the two ends of an axis. Both must have it, whole, in every\
        \ field."
      properties:
        type:
          type: string
          enum:
          - periodic
      required:
      - type
    PoissonEquation:
      type: object
      additionalProperties: false
      description: ∇·(k ∇u) = rhs.
      properties:
        type:
          type: string
          enum:
          - poisson
        conductivity:
          $ref: "#/components/schemas/DirectionalQuantity"
          description: k. Default 1.
        rhs:
          $ref: "#/components/schemas/NodalQuantity"
          description: "It may use u and u_x, u_y, u_z or u_r."
      required:
      - rhs
      - type
    ProbePosition:
      type: object
      additionalProperties: false
      description: A coordinate for each axis of the domain.
      properties:
        x:
          $ref: "#/components/schemas/Constant"
        "y":
          $ref: "#/components/schemas/Constant"
        z:
          $ref: "#/components/schemas/Constant"
        r:
          $ref: "#/components/schemas/Constant"
    ProbeReading:
      type: object
      description: The solution at a point.
      properties:
        value:
          type:
          - number
          - "null"
          format: double
          description: Interpolated between nodes.
        flux:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "−k∇u by axis, its `magnitude` and, in 2D, its `angle` in degrees\
            \ from 0 to 360."
    Problem:
      type: object
      description: "Why a request was refused, as RFC 9457 problem details."
      properties:
        type:
          type: string
          description: Always about:blank; `code` tells problems apart.
        title:
          type: string
          description: The name of the HTTP status.
        status:
          type: integer
          format: int32
          description: The HTTP status.
        code:
          type: string
          description: The kind of problem.
          enum:
          - MALFORMED_JSON
          - INVALID_PARAMETER
          - UNAUTHORIZED
          - FORBIDDEN
          - NOT_FOUND
          - METHOD_NOT_ALLOWED
          - NOT_ACCEPTABLE
          - TOO_SLOW
          - NOT_READY
          - EXPIRED
          - PRECONDITION_FAILED
          - BODY_TOO_LARGE
          - INVALID_SPEC
          - KEY_REUSED
          - BUSY
          - INTERNAL
          - UNAVAILABLE
        detail:
          type: string
          description: "What is wrong, and what would be right."
        line:
          type: integer
          format: int32
          description: "With MALFORMED_JSON, counted from 1."
        column:
          type: integer
          format: int32
          description: "With MALFORMED_JSON, counted from 1."
        errors:
          type: array
          description: "With INVALID_SPEC: every fault."
          items:
            $ref: "#/components/schemas/Fault"
      required:
      - code
      - detail
      - status
      - title
      - type
    Quantity:
      anyOf:
      - type: number
        format: double
      - type: string
      - $ref: "#/components/schemas/Table"
      description: "A number, a formula such as 100*sin(pi*t/40), or a table."
    RadiationCondition:
      type: object
      additionalProperties: false
      description: "k ∂u/∂n = emissivity·σ·(ambient⁴ − u⁴) + coefficient·(ambient\
        \ − u), in SI units and kelvin."
      properties:
        type:
          type: string
          enum:
          - radiation
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
        emissivity:
          $ref: "#/components/schemas/Quantity"
          description: From 0 to 1.
        ambient:
          $ref: "#/components/schemas/Quantity"
        coefficient:
          $ref: "#/components/schemas/Quantity"
          description: Default 0.
      required:
      - ambient
      - emissivity
      - type
    Readings:
      type: object
      additionalProperties: false
      description: "Times and readings, from points or csv. All lie within the job's\
        \ time."
      properties:
        of:
          type: string
          description: "Always t, and may be left out."
        points:
          type: array
          description: "Pairs of argument and value, with rising arguments."
          items:
            type: array
            items:
              $ref: "#/components/schemas/Constant"
        csv:
          type: string
          description: "The text of a file, in place of points. Dates count in seconds\
            \ from the earliest row."
        column:
          type: string
          description: "The CSV column of the values, by header in any letter case\
            \ or by number from 1. Needed if several hold numbers."
        argumentColumn:
          type: string
          description: "The CSV column of the arguments, likewise. Default the first."
        dateOrder:
          type: string
          description: Needed only where the rows cannot tell.
          enum:
          - dmy
          - mdy
          - ymd
        decimal:
          type: string
          description: The decimal mark. Needed only where the rows cannot tell.
          enum:
          - point
          - comma
        missing:
          $ref: "#/components/schemas/Constant"
          description: "A number that stands in the CSV for no reading, such as -9999."
        timeUnit:
          type: string
          description: "The unit of arguments that are plain numbers, which are scaled\
            \ to seconds. Default s."
          enum:
          - s
          - min
          - h
          - d
        sigma:
          $ref: "#/components/schemas/Constant"
          description: The standard deviation of a reading. Give it for every measurement
            or for none.
    RobinCondition:
      type: object
      additionalProperties: false
      description: a·u + b·∂u/∂n = value.
      properties:
        type:
          type: string
          enum:
          - robin
        where:
          type: string
          description: "In a list, the part of the boundary that it covers."
        a:
          $ref: "#/components/schemas/Quantity"
        b:
          $ref: "#/components/schemas/Quantity"
        value:
          $ref: "#/components/schemas/Quantity"
      required:
      - a
      - b
      - type
      - value
    Scalar:
      type: object
      additionalProperties: false
      description: "An unknown with no extent, such as the temperature of a stirred\
        \ bath."
      properties:
        equation:
          type: string
          description: "Text in readings, scalars, switches and t, such as C*bath_t\
            \ = -inflow(xMax). With no derivative, it holds at every instant."
        initial:
          $ref: "#/components/schemas/Constant"
          description: "The value at the start. If the equation has no derivative,\
            \ an optional first guess."
        initialRate:
          $ref: "#/components/schemas/Constant"
          description: "The rate at the start, if the equation has a second derivative.\
            \ Default 0."
      required:
      - equation
    SolutionField:
      allOf:
      - $ref: "#/components/schemas/FieldCoordinates"
      - type: object
        properties:
          values:
            $ref: "#/components/schemas/NestedValues"
        required:
        - values
      description: The solution at the nodes.
    Spec:
      type: object
      additionalProperties: false
      description: "A problem and how to solve it. It has either an equation and boundaries,\
        \ or fields. Units are any consistent set."
      properties:
        name:
          type: string
          description: A title for people to read.
          maxLength: 1000
        parameters:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Constant"
          description: Named constants for formulas. They may use one another.
        tables:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/NamedTable"
          description: "Named tables, which any formula may call, as in load(t) or\
            \ power(x, y)."
        units:
          type: object
          additionalProperties:
            type: string
            maxLength: 40
          description: "Labels for each field by its name, for length and for time.\
            \ They convert nothing, except that radiation takes degC or degF."
        definitions:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Constant"
          description: "Named formulas, which may use the axes, t, the fields, their\
            \ derivatives and one another."
        seed:
          $ref: "#/components/schemas/Constant"
          description: A whole number that fixes the draws of rand() and randn() in
            initial values. Default 0.
        domain:
          $ref: "#/components/schemas/Domain"
        equation:
          $ref: "#/components/schemas/Equation"
        initial:
          $ref: "#/components/schemas/NodalQuantity"
          description: "The field at the start. In a steady job, an optional first\
            \ guess."
        initialRate:
          $ref: "#/components/schemas/NodalQuantity"
          description: ∂u/∂t at the start of a wave. Default 0.
        boundaries:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Boundary"
          description: "Conditions by name: xMin, xMax, yMin, …, rMin, rMax, a cutout's\
            \ name, or others for every one not named."
        materials:
          type: array
          description: Regions with their own coefficients. A later one wins.
          items:
            $ref: "#/components/schemas/Material"
        contacts:
          type: array
          description: Resistances where materials touch.
          items:
            $ref: "#/components/schemas/Contact"
        exact:
          $ref: "#/components/schemas/Quantity"
          description: "The exact solution, if known. The summary then has the error."
        fields:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/CoupledField"
          description: "Coupled fields by name, in place of equation, initial, initialRate,\
            \ boundaries, materials, contacts and exact."
        scalars:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Scalar"
          description: "Unknowns that are one number each, by name. Any formula may\
            \ use them."
        switches:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Switch"
          description: "Numbers that are 1 or 0 and keep that value until a condition\
            \ holds, by name. Any formula may use them."
        time:
          $ref: "#/components/schemas/TimeSpan"
        output:
          $ref: "#/components/schemas/Output"
        method:
          $ref: "#/components/schemas/Method"
        accuracy:
          $ref: "#/components/schemas/AccuracyGoal"
        sweep:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/SweepValues"
          description: "Values for some of the parameters. Every combination is solved,\
            \ the last fastest, up to 2,500 cases."
        fit:
          $ref: "#/components/schemas/Fit"
      required:
      - domain
    Stability:
      type: object
      description: How steps treat errors.
      properties:
        stable:
          type: boolean
          description: Whether the step is within the scheme's limit.
        maxStableStep:
          type:
          - number
          - "null"
          format: double
          description: The limit; null if there is none.
        fourier:
          type:
          - number
          - "null"
          format: double
          description: The largest k·Δt/(C·Δx²).
        courant:
          type:
          - number
          - "null"
          format: double
          description: The largest speed·Δt/Δx.
        peclet:
          type:
          - number
          - "null"
          format: double
          description: The largest C·v·Δx/k.
        amplification:
          type:
          - number
          - "null"
          format: double
          description: Von Neumann's factor for the shortest wave.
        oscillates:
          type: boolean
          description: Whether that factor is negative.
      required:
      - maxStableStep
      - oscillates
      - stable
    SteadyReading:
      type: object
      additionalProperties: false
      description: "One reading of a steady job, with its uncertainty."
      properties:
        value:
          $ref: "#/components/schemas/Constant"
        sigma:
          $ref: "#/components/schemas/Constant"
          description: The standard deviation of a reading. Give it for every measurement
            or for none.
      required:
      - value
    StopWhen:
      type: object
      additionalProperties: false
      description: "Ends the job early: give probe with reaches, or give steady."
      properties:
        probe:
          type: string
          description: The name of one of output.probes.
        reaches:
          $ref: "#/components/schemas/Constant"
          description: The value whose crossing ends the job.
        field:
          type: string
          description: "The field to watch, when there are several."
        steady:
          $ref: "#/components/schemas/Constant"
          description: The largest |∂u/∂t| at which the job ends.
    Summary:
      type: object
      description: The figures of a solution at its last time. What does not apply
        is left out.
      properties:
        method:
          $ref: "#/components/schemas/MethodUsed"
        nodes:
          type: integer
          format: int64
          description: Nodes of the grid.
        steps:
          type: integer
          format: int64
          description: Time steps taken.
        time:
          type:
          - number
          - "null"
          format: double
          description: The last time.
        iterations:
          type: integer
          format: int64
          description: "Iterations of the linear solver, over the run."
        newtonIterations:
          type: integer
          format: int64
          description: "Newton iterations, over the run."
        residual:
          type:
          - number
          - "null"
          format: double
          description: What the solver left of the residual.
        solveSeconds:
          type: number
          format: double
          description: The time that the solve took.
        fourier:
          type:
          - number
          - "null"
          format: double
          description: The largest k·Δt/(C·Δx²).
        courant:
          type:
          - number
          - "null"
          format: double
          description: The largest speed·Δt/Δx.
        peclet:
          type:
          - number
          - "null"
          format: double
          description: The largest C·v·Δx/k.
        min:
          type:
          - number
          - "null"
          format: double
          description: The smallest value.
        max:
          type:
          - number
          - "null"
          format: double
          description: The largest value.
        minAt:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Where the smallest value lies, by axis."
        maxAt:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Where the largest value lies, by axis."
        mean:
          type:
          - number
          - "null"
          format: double
          description: "The mean, weighted by volume."
        integral:
          type:
          - number
          - "null"
          format: double
          description: Over the body; the full 2π or 4π in round coordinates.
        probes:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ProbeReading"
          description: By the probe's name.
        boundaries:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/BoundaryFlow"
          description: By the boundary's name.
        balance:
          $ref: "#/components/schemas/Balance"
        energy:
          $ref: "#/components/schemas/WaveEnergy"
        error:
          $ref: "#/components/schemas/ErrorNorms"
        accuracy:
          $ref: "#/components/schemas/AccuracyReport"
        fields:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/FieldSummary"
          description: "For a coupled system: each field's figures, which then stand\
            \ nowhere else."
        monitors:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/MonitorFigures"
          description: By the monitor's name.
        scalars:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: Each scalar's value at the last time.
        switches:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/SwitchFigures"
          description: By the switch's name.
        fit:
          $ref: "#/components/schemas/FitFigures"
        units:
          type: object
          additionalProperties:
            type: string
          description: "The spec's units: a label for each field, length and time\
            \ that has one."
        warnings:
          type: array
          description: What to know before trusting the result.
          items:
            $ref: "#/components/schemas/SummaryWarning"
        sweep:
          type: array
          description: "Each case of a sweep, in order. The figures above are the\
            \ first's that succeeded. A list of jobs leaves this out."
          items:
            $ref: "#/components/schemas/SweepCase"
      required:
      - method
      - nodes
      - solveSeconds
      - warnings
    SummaryWarning:
      type: object
      description: Something to know before trusting a result.
      properties:
        code:
          type: string
          description: Such as UNSTABLE or UNRESOLVED. docs/warnings.md lists them
            all; more may be added.
        pointer:
          type: string
          description: "A JSON pointer into the spec, where one key is the cause."
        detail:
          type: string
          description: "What it means here, and what to do."
      required:
      - code
      - detail
    SweepCase:
      type: object
      description: One combination of a sweep's values.
      properties:
        parameters:
          type: object
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: The values of those that are swept.
        status:
          type: string
          description: Whether it has a summary or an error.
          enum:
          - succeeded
          - failed
        summary:
          $ref: "#/components/schemas/Summary"
        error:
          $ref: "#/components/schemas/JobError"
      required:
      - parameters
      - status
    SweepRange:
      type: object
      additionalProperties: false
      description: "Evenly spaced values, with both ends."
      properties:
        from:
          $ref: "#/components/schemas/Constant"
        to:
          $ref: "#/components/schemas/Constant"
        count:
          $ref: "#/components/schemas/Constant"
          description: "How many values, at least 2."
        scale:
          type: string
          description: "With log, each value is the same multiple of the one before.\
            \ Default linear."
          enum:
          - linear
          - log
      required:
      - count
      - from
      - to
    SweepValues:
      description: "A list of values, or a range."
      oneOf:
      - type: array
        items:
          $ref: "#/components/schemas/Constant"
      - $ref: "#/components/schemas/SweepRange"
    Switch:
      type: object
      additionalProperties: false
      description: "A relay, such as a thermostat. One of its conditions may be left\
        \ out, and then never holds."
      properties:
        "on":
          type: string
          description: "The condition that sets it to 1, such as probe(room) < 19."
        "off":
          type: string
          description: The condition that sets it to 0.
        initial:
          $ref: "#/components/schemas/Constant"
          description: 1 or 0. Default 0.
    SwitchFigures:
      type: object
      description: A switch over the run.
      properties:
        value:
          type: integer
          format: int32
          description: "1 or 0, at the last time."
        changes:
          type: integer
          format: int64
          description: How often it changed after the start.
      required:
      - changes
      - value
    Table:
      type: object
      additionalProperties: false
      description: "A function of one variable, from points or csv. It is flat beyond\
        \ its ends unless it repeats."
      properties:
        of:
          type: string
          description: "An axis, t, or an unknown."
        points:
          type: array
          description: "Pairs of argument and value, with rising arguments."
          items:
            type: array
            items:
              $ref: "#/components/schemas/Constant"
        csv:
          type: string
          description: "The text of a file, in place of points. Dates count in seconds\
            \ from the earliest row."
        column:
          type: string
          description: "The CSV column of the values, by header in any letter case\
            \ or by number from 1. Needed if several hold numbers."
        argumentColumn:
          type: string
          description: "The CSV column of the arguments, likewise. Default the first."
        dateOrder:
          type: string
          description: Needed only where the rows cannot tell.
          enum:
          - dmy
          - mdy
          - ymd
        decimal:
          type: string
          description: The decimal mark. Needed only where the rows cannot tell.
          enum:
          - point
          - comma
        missing:
          $ref: "#/components/schemas/Constant"
          description: "A number that stands in the CSV for no reading, such as -9999."
        timeUnit:
          type: string
          description: "The unit of arguments that are plain numbers, which are scaled\
            \ to seconds. Default s."
          enum:
          - s
          - min
          - h
          - d
        interpolation:
          type: string
          description: "With step, each value holds until the next point. Default\
            \ linear."
          enum:
          - linear
          - step
        repeat:
          $ref: "#/components/schemas/Constant"
          description: "The period after which the table starts again. With dates\
            \ or timeUnit, in seconds."
      required:
      - of
    TimeSpan:
      type: object
      additionalProperties: false
      description: Makes the job transient.
      properties:
        start:
          $ref: "#/components/schemas/Constant"
          description: Default 0.
        end:
          $ref: "#/components/schemas/Constant"
        step:
          $ref: "#/components/schemas/Constant"
          description: Without it the service chooses steps.
        tolerance:
          $ref: "#/components/schemas/Constant"
          description: "For steps that adapt, relative to the range of u. Default\
            \ 1e-6."
        stopWhen:
          $ref: "#/components/schemas/StopWhen"
      required:
      - end
    WaveEnergy:
      type: object
      description: A wave's ½ ∫ (∂u/∂t)² + speed² |∇u|².
      properties:
        initial:
          type:
          - number
          - "null"
          format: double
          description: At the start.
        final:
          type:
          - number
          - "null"
          format: double
          description: At the last time.
    WaveEquation:
      type: object
      additionalProperties: false
      description: ∂²u/∂t² + damping·∂u/∂t = ∇·(speed² ∇u) + source.
      properties:
        type:
          type: string
          enum:
          - wave
        speed:
          $ref: "#/components/schemas/Quantity"
        damping:
          $ref: "#/components/schemas/Quantity"
          description: Default 0.
        source:
          $ref: "#/components/schemas/NodalQuantity"
          description: "For each unit of volume. It may use u and u_x, u_y, u_z or\
            \ u_r. Default 0."
      required:
      - speed
      - type
  securitySchemes:
    apiKey:
      type: apiKey
      description: Needed only if the service asks clients to sign in. It then answers
        401 without one.
      name: X-API-Key
      in: header
    bearer:
      type: http
      description: "A JWT of the service's issuer, or an API key."
      scheme: bearer
