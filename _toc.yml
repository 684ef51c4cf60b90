format: jb-book
root: book/welcome
parts:
  - caption: Before you start
    chapters:
      - file: book/get-started
      - file: book/notation
  - caption: Random numbers
    numbered: 2
    chapters:
      - file: book/random-numbers/pseudo-random-numbers
      - file: book/random-numbers/testing-a-generator
      - file: book/random-numbers/events-permutations-samples
      - file: book/random-numbers/three-experiments
  - caption: Sampling
    numbered: 2
    chapters:
      - file: book/sampling/inverse-transform
      - file: book/sampling/discrete-distributions
      - file: book/sampling/rejection
      - file: book/sampling/ratio-and-series
      - file: book/sampling/normals-and-vectors
  - caption: Monte Carlo
    numbered: 2
    chapters:
      - file: book/monte-carlo/estimates-and-error-bars
      - file: book/monte-carlo/integration-and-efficiency
  - caption: Variance reduction
    numbered: 2
    chapters:
      - file: book/variance-reduction/stratification
      - file: book/variance-reduction/antithetic-and-common
      - file: book/variance-reduction/controls-and-conditioning
      - file: book/variance-reduction/importance-sampling
  - caption: Discrete-event simulation
    numbered: 2
    chapters:
      - file: book/discrete-events/poisson-and-markov
      - file: book/discrete-events/event-list
      - file: book/discrete-events/queues
      - file: book/discrete-events/input-distributions
  - caption: Output analysis
    numbered: 2
    chapters:
      - file: book/output-analysis/steady-state
      - file: book/output-analysis/warm-up
      - file: book/output-analysis/one-long-run
      - file: book/output-analysis/planning-and-comparing
  - caption: Further methods
    numbered: 2
    chapters:
      - file: book/further-methods/bootstrap
      - file: book/further-methods/quasi-monte-carlo
      - file: book/further-methods/mcmc-and-annealing
  - caption: Labs
    chapters:
      - file: book/labs
      - file: labs/generators
      - file: labs/tsp
      - file: labs/birthday
      - file: labs/random-walk
      - file: labs/secretary
      - file: labs/makeham
      - file: labs/samplers
      - file: labs/error-bars
      - file: labs/network
      - file: labs/arrivals
      - file: labs/queue
      - file: labs/output-analysis
      - file: labs/annealing
      - file: labs/capstone
  - caption: Appendices
    chapters:
      - file: book/appendices/probability
      - file: book/appendices/distributions
      - file: book/appendices/from-matlab
  - caption: Reference
    chapters:
      - file: book/simkit
      - file: book/references
      - file: book/subject-index
