parts = {
  'model': {
    'optimization': '1',
    'sources': files(
      'src/model/explain.cpp',
      'src/model/network_model.cpp',
    ),
  },
  'expansion': {
    'optimization': '2',
    'sources': files(
      'src/model/expansion.cpp',
      'src/model/plain_network.cpp',
      'src/model/plan.cpp',
    ),
  },
  'methods': {
    'optimization': '1',
    'sources': files(
      'src/commodities/commodities.cpp',
      'src/commodities/shared_flows.cpp',
      'src/design/choice.cpp',
      'src/design/design.cpp',
      'src/design/design_program.cpp',
      'src/design/design_search.cpp',
      'src/design/enumeration.cpp',
      'src/design/flow_bounds.cpp',
      'src/design/greatest_delivery.cpp',
      'src/design/search_state.cpp',
      'src/forms/network_program.cpp',
      'src/forms/plain_form.cpp',
      'src/plan/add_sensitivity.cpp',
      'src/plan/congested_flow.cpp',
      'src/plan/expand_start.cpp',
      'src/plan/obstacle.cpp',
      'src/plan/solve.cpp',
    ),
  },
}
