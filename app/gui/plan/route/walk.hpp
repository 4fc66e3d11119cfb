#pragma once

#include "gui/plan/route/route_planner.hpp"

#include "thermarover/guidance/walk_through.hpp"

#include <QVariantAnimation>

namespace thermarover::gui {

/// A simulated walk along the chosen route, and the forward-up view that follows it.
class Walk : public QObject {
    Q_OBJECT

public:
    Walk(Session& session, RoutePlanner& planner, QObject* parent);

    void begin();
    void end();
    /// Goes on to the next marker that is seen, after passing `unseen` others.
    void advance(int unseen = 0);
    void takeWrongTurn();
    void setPlaying(bool playing);

    /// Null while there is no walk.
    const Guide* guide() const;
    bool goesOn() const { return walk_ && !walk_->isOver(); }
    bool isPlaying() const { return player_.isActive(); }

    /// The traveller as drawn, who glides from marker to marker.
    const FloorPose& shownPose() const { return shown_.pose; }
    double shownAlong() const { return shown_.along; }

Q_SIGNALS:
    void changed();
    void viewChanged(thermarover::Point2 centre, double scale, double turn);
    void ended();

private:
    struct View {
        FloorPose pose;
        double along = 0;
        double scale = 0;
    };

    void followProject(Document::Changes changes);
    void glide();
    void showGlide(double done);

    Session& session_;
    RoutePlanner& planner_;
    std::shared_ptr<const RoutePlan> plan_; ///< Owns the network that the guide reads.
    std::optional<WalkThrough> walk_;
    QTimer player_;
    QVariantAnimation glide_;
    View from_;
    View to_;
    View shown_;
};

} // namespace thermarover::gui
