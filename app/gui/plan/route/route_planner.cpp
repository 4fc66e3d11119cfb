#include "gui/plan/route/route_planner.hpp"

#include "thermarover/planning_jobs/wayfinding.hpp"

namespace thermarover::gui {
namespace {

std::shared_ptr<const RoutePlan> planOf(const Project& current, const Trip& trip) {
    auto plan = std::make_shared<RoutePlan>(RoutePlan{current, trip.request});
    const Project& project = plan->project;
    plan->request.blocked = project.round.blocked;
    try {
        plan->router.emplace(project.network, RouteRules{profileCalled(project.profiles, project.profile), trip.weights,
                                                         trip.emergency, project.units});
        plan->narrator = narratorOf(project);
        plan->routes = plan->router->alternatives(plan->request);
    } catch (const NoRoute& refusal) {
        plan->refusal = refusal.what();
        plan->barriers = refusal.barriers();
    } catch (const InputError& error) {
        plan->refusal = error.what();
    }
    return plan;
}

} // namespace

void RoutePlanner::change(const std::function<void(Trip&)>& edit) {
    edit(trip_);
    refresh();
    Q_EMIT tripChanged();
}

void RoutePlanner::refresh() {
    const Project& project = session_.project();
    RouteRequest& request = trip_.request;
    const auto isGone = [&](const Goal& goal) {
        return goal.tag.empty() && project.network.findNode(goal.node) == nullptr;
    };
    if (isGone({request.from})) {
        request.from.clear();
    }
    if (isGone(request.to)) {
        request.to = Goal{};
    }
    std::erase_if(request.stops, isGone);

    const auto show = [this](std::shared_ptr<const RoutePlan> plan) {
        plan_ = std::move(plan);
        chosen_ = 0;
        Q_EMIT planChanged();
    };
    if (project.profile.empty() || request.from.empty() || request.to == Goal{}) {
        show(nullptr);
        return;
    }
    session_.runOnNetwork(tr("Finding the route"), [show, trip = trip_](const Project& current, const Progress&) {
        return [show, plan = planOf(current, trip)] { show(plan); };
    });
}

const Route* RoutePlanner::route() const {
    if (!plan_ || plan_->routes.empty()) {
        return nullptr;
    }
    return &plan_->routes[chosen_].route;
}

void RoutePlanner::choose(int alternative) {
    if (alternative != chosen_) {
        chosen_ = alternative;
        Q_EMIT choiceChanged();
    }
}

} // namespace thermarover::gui
