#pragma once

#include "gui/session/session.hpp"

#include "thermarover/routing/instructions.hpp"
#include "thermarover/routing/router.hpp"

namespace thermarover::gui {

/// What the user asks for, besides the project's profile, units and blocked lanes.
struct Trip {
    RouteRequest request;
    std::map<std::string, double> weights;
    bool emergency = false;
};

/// The answer, with the state of the project that it refers to.
struct RoutePlan {
    Project project;
    RouteRequest request;
    std::optional<Router> router;
    std::optional<Narrator> narrator;
    std::vector<Alternative> routes;
    std::string refusal; ///< Why there are none.
    std::vector<Barrier> barriers;
};

/// Keeps the routes in step with the trip and the project. They are no part of the project.
class RoutePlanner : public QObject {
    Q_OBJECT

public:
    RoutePlanner(Session& session, QObject* parent) : QObject(parent), session_(session) {}

    const Trip& trip() const { return trip_; }
    void change(const std::function<void(Trip&)>& edit);
    /// Plans again, forgetting the places that the project no longer has.
    void refresh();

    /// Null until the profile, the start and the destination are chosen.
    const std::shared_ptr<const RoutePlan>& plan() const { return plan_; }
    /// Null if there is none.
    const Route* route() const;
    int chosen() const { return chosen_; }
    void choose(int alternative);

Q_SIGNALS:
    void tripChanged();
    void planChanged();
    void choiceChanged();

private:
    Session& session_;
    Trip trip_;
    std::shared_ptr<const RoutePlan> plan_;
    int chosen_ = 0;
};

} // namespace thermarover::gui
