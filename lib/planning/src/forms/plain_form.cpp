#include "forms/plain_form.hpp"

#include "model/expansion.hpp"

namespace netopt {

PlainForm plain_form(const NetworkModel& model) {
  PlainForm form{.problem = to_problem(model)};
  const Expansion expansion(model);
  form.node_names.resize(expansion.network.supply.size());
  for (const Node site : model.nodes()) {
    const Node entrance = expansion.sites[site.index()].entrance;
    form.entrances.push_back(entrance);
    form.node_names[site.index()] = form.node_names[entrance.index()] = model.site(site).name;
  }
  return form;
}

}  // namespace netopt
