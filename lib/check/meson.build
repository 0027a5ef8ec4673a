parts = {
  'flow': {
    'in_flow': true,
    'sources': files(
      'src/flow/duality_gap.cpp',
      'src/flow/exact_flow.cpp',
      'src/flow/flow_check.cpp',
      'src/flow/no_optimum.cpp',
      'src/flow/real_flow.cpp',
      'src/flow/whole_flow.cpp',
    ),
  },
  'plan': {
    'optimization': '2',
    'sources': files(
      'src/flow/convex_flow_check.cpp',
      'src/flow/curved_gap.cpp',
      'src/plan/commodity_check.cpp',
      'src/plan/minimum_cuts.cpp',
      'src/plan/no_plan.cpp',
      'src/plan/plan_check.cpp',
      'src/plan/rules.cpp',
      'src/plan/shipment_check.cpp',
      'src/plan/shipments.cpp',
    ),
  },
  'transport': {
    'optimization': '2',
    'sources': files(
      'src/transport/any_transport.cpp',
      'src/transport/cell_scan.cpp',
      'src/transport/transport_check.cpp',
    ),
  },
  'others': {
    'optimization': '2',
    'sources': files(
      'src/network/global_cut_check.cpp',
      'src/network/matching_checks.cpp',
      'src/network/max_flow_check.cpp',
      'src/network/path_checks.cpp',
      'src/network/tree_checks.cpp',
      'src/program/convexity_check.cpp',
      'src/program/knapsack_check.cpp',
      'src/program/program_checker.cpp',
      'src/program/program_checks.cpp',
      'src/program/program_rays.cpp',
      'src/program/semidefinite_check.cpp',
      'src/tour/tour_check.cpp',
    ),
  },
}
