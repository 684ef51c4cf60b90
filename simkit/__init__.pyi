from .estimation.delta import delta_method
from .estimation.estimates import Estimate, estimate, estimate_proportion
from .estimation.integration import integrate_crude, integrate_hit_or_miss
from .estimation.precision import run_until, sample_size
from .estimation.running import RunningMoments
from .generators.empirical_tests import (
    HypothesisTest,
    correlation_test,
    frequency_test,
    gap_test,
    ks_test,
    runs_test,
    serial_test,
)
from .generators.lcg import LCG
from .generators.permutations import (
    ordered_sample,
    shuffled,
    subset_by_redrawing,
    subset_by_reservoir,
    subset_by_selection,
)
from .generators.seeding import streams
from .generators.spectral import Hyperplanes, spectral_test
from .inputs.fitting import fit_grouped
from .inputs.goodness import fitted_ks_test, grouped_test
from .output.batches import batch_means, variance_constant
from .output.cycles import regenerative
from .output.experiments import Comparison, compare_systems, independent_difference, run_length
from .output.replication import replicate
from .output.steady import SteadyState, steady_state
from .output.warm_up import f_test, mser, replication_deletion
from .plots.paths import plot_path
from .plots.sliders import SliderFigure, slider
from .plots.style import EXACT, EXACT_POINTS, use_style
from .plots.warm_up import fishman_plot, welch_plot
from .processes.chains import ContinuousMarkovChain, MarkovChain
from .processes.events import Event, EventList
from .processes.paths import SamplePath
from .processes.poisson import poisson_by_thinning, poisson_by_time_change, poisson_process
from .processes.time_weighted import TimeWeighted
from .queues.formulas import QueueMeans, erlang_b, erlang_c, mg1_queue, mmc_queue
from .queues.infinite_servers import mg_infinity_queue
from .queues.results import QueueRun
from .queues.simulation import simulate_queue
from .reduction.controls import control_variate
from .reduction.importance import effective_sample_size, importance_sampling
from .reduction.pairs import antithetic, paired_difference
from .reduction.stratification import allocate, stratified, stratified_sampling
from .sampling.alias import AliasTable
from .sampling.composition import mixture
from .sampling.discrete import sample_by_bisection, sample_by_recursion, sample_by_search
from .sampling.inversion import inverse_transform, quantile_function
from .sampling.kolmogorov import kolmogorov_sample
from .sampling.lifetimes import makeham
from .sampling.normals import (
    normals_by_box_muller,
    normals_by_polar,
    normals_by_sum,
)
from .sampling.rejection import ratio_of_uniforms, rejection_sample
from .sampling.series import alternating_series_sample, convergent_series_sample
from .sampling.trials import AcceptedSample
from .sampling.truncation import truncated
from .sampling.vectors import normal_vectors

__version__: str

__all__ = [
    "EXACT",
    "EXACT_POINTS",
    "LCG",
    "AcceptedSample",
    "AliasTable",
    "Comparison",
    "ContinuousMarkovChain",
    "Estimate",
    "Event",
    "EventList",
    "Hyperplanes",
    "HypothesisTest",
    "MarkovChain",
    "QueueMeans",
    "QueueRun",
    "RunningMoments",
    "SamplePath",
    "SliderFigure",
    "SteadyState",
    "TimeWeighted",
    "allocate",
    "alternating_series_sample",
    "antithetic",
    "batch_means",
    "compare_systems",
    "control_variate",
    "convergent_series_sample",
    "correlation_test",
    "delta_method",
    "effective_sample_size",
    "erlang_b",
    "erlang_c",
    "estimate",
    "estimate_proportion",
    "f_test",
    "fishman_plot",
    "fit_grouped",
    "fitted_ks_test",
    "frequency_test",
    "gap_test",
    "grouped_test",
    "importance_sampling",
    "independent_difference",
    "integrate_crude",
    "integrate_hit_or_miss",
    "inverse_transform",
    "kolmogorov_sample",
    "ks_test",
    "makeham",
    "mg1_queue",
    "mg_infinity_queue",
    "mixture",
    "mmc_queue",
    "mser",
    "normal_vectors",
    "normals_by_box_muller",
    "normals_by_polar",
    "normals_by_sum",
    "ordered_sample",
    "paired_difference",
    "plot_path",
    "poisson_by_thinning",
    "poisson_by_time_change",
    "poisson_process",
    "quantile_function",
    "ratio_of_uniforms",
    "regenerative",
    "rejection_sample",
    "replicate",
    "replication_deletion",
    "run_length",
    "run_until",
    "runs_test",
    "sample_by_bisection",
    "sample_by_recursion",
    "sample_by_search",
    "sample_size",
    "serial_test",
    "shuffled",
    "simulate_queue",
    "slider",
    "spectral_test",
    "steady_state",
    "stratified",
    "stratified_sampling",
    "streams",
    "subset_by_redrawing",
    "subset_by_reservoir",
    "subset_by_selection",
    "truncated",
    "use_style",
    "variance_constant",
    "welch_plot",
]
