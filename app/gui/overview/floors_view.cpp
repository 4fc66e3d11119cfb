#include "gui/overview/floors_view.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/map_view.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/floor_painting.hpp"

#include <QGridLayout>
#include <QLabel>

namespace thermarover::gui {
namespace {

/// One floor's plan under a line on its findings.
class FloorCard : public QWidget, private MapTool {
public:
    FloorCard(Session& session, OverviewState& state, const Floor& floor)
        : session_(session), state_(state), floor_(floor.id) {
        auto* map = new MapView([this](Canvas& canvas) { paintFloor(canvas); });
        map->setAccessibleName(FloorsView::tr("Overview of %1").arg(toQt(floor.name)));
        map->setTool(this);
        map->setMinimumHeight(170);
        map->fit(boundsOf(session.project(), floor).grown(1));
        QLabel* caption = makeHeading(toQt(floor.name));
        caption->setContentsMargins(8, 4, 8, 4);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->setSpacing(0);
        column->addWidget(caption);
        column->addWidget(map, 1);
        const auto follow = [this, map, caption, name = toQt(floor.name)] {
            if (const Overview* overview = state_.overview();
                overview != nullptr && overview->floors.contains(floor_)) {
                caption->setText(name + ": " + toQt(overview->floors.at(floor_)));
            }
            map->update();
        };
        connect(&state, &OverviewState::changed, this, follow);
        follow();
    }

private:
    QCursor cursor() const override { return Qt::ArrowCursor; }

    void click(const Pointer& pointer) override {
        // A mark's badge may stand a little way from its place.
        double nearest = 5 * pointer.reach;
        const Room* room = roomAt(session_.project().network, floor_, pointer.position);
        const OverviewItem* hit = nullptr;
        for (const OverviewItem& item : state_.items()) {
            if (item.floor != floor_ || !item.position) {
                continue;
            }
            if (room != nullptr && item.room == room->id) {
                hit = &item;
            } else if (const double away = distance(*item.position, pointer.position);
                       item.room.empty() && away < nearest) {
                nearest = away;
                hit = &item;
            }
        }
        if (hit != nullptr) {
            state_.goTo(*hit);
        }
    }

    void paintFloor(Canvas& canvas) {
        const Project& project = session_.project();
        const Floor* floor = project.findFloor(floor_);
        if (floor == nullptr) {
            return;
        }
        const FloorScene scene(project, *floor);
        const PlanLayers layers{.drawing = false, .places = false};
        paintGround(canvas, scene, layers, picture_);
        for (const OverviewItem& item : state_.items()) {
            if (const Room* room = project.network.findRoom(item.room); room != nullptr && item.floor == floor_) {
                canvas.area(room->outline, withAlpha(colourOf(item.concern), 50));
                canvas.area(room->outline, QBrush(withAlpha(colourOf(item.concern), 150), Qt::BDiagPattern));
            }
        }
        for (const OverviewItem& item : state_.items()) {
            if (item.floor == floor_ && item.position && !item.sign.empty()) {
                canvas.callout(*item.position, toQt(item.sign), colourOf(item.concern));
            }
        }
        paintNames(canvas, scene, layers);
    }

    Session& session_;
    OverviewState& state_;
    std::string floor_;
    PlanPicture picture_;
};

} // namespace

FloorsView::FloorsView(Session& session, OverviewState& state) : session_(session), state_(state) {
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    connect(&state, &OverviewState::changed, this, &FloorsView::follow);
}

void FloorsView::follow() {
    const Project& project = session_.project();
    if (project.floors == floors_) {
        return;
    }
    floors_ = project.floors;
    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    grid->setContentsMargins({});
    grid->setSpacing(2);
    // Two long floors are larger above each other than side by side.
    constexpr double longFrom = 2.2;
    int columns = 2;
    if (floors_.size() == 1) {
        columns = 1;
    } else if (floors_.size() == 2) {
        const Point2 size = boundsOf(project, floors_.front()).size();
        columns = size.x > longFrom * size.y ? 1 : 2;
    }
    for (int index = 0; index < std::ssize(floors_); ++index) {
        grid->addWidget(new FloorCard(session_, state_, floors_[index]), index / columns, index % columns);
        grid->setColumnStretch(index % columns, 1);
    }
    setWidget(content);
}

} // namespace thermarover::gui
