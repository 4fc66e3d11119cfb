#include "gui/plan/building/align_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/map_view.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/painting/floor_painting.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// A floor on which numbered points are clicked. A click on one takes it back.
class PointPicker : public MapTool {
public:
    PointPicker(const Project& project, const Floor& floor, std::function<void()> changed)
        : scene_(project, floor), changed_(std::move(changed)) {}

    MapView* makeView(const QString& accessibleName) {
        auto* view = new MapView([this](Canvas& canvas) {
            paintGround(canvas, scene_, {}, picture_);
            paintNetwork(canvas, scene_, {.lanes = !scene_.floor().plan});
        });
        view->setAccessibleName(accessibleName);
        view->setTool(this);
        view->fit(boundsOf(scene_.project(), scene_.floor()));
        return view;
    }

    void click(const Pointer& pointer) override {
        const auto isUnderPointer = [&](Point2 point) { return distance(point, pointer.position) < pointer.reach; };
        if (std::erase_if(points, isUnderPointer) == 0) {
            points.push_back(pointer.position);
        }
        changed_();
    }

    void paint(Canvas& canvas) override {
        for (std::size_t i = 0; i < points.size(); ++i) {
            canvas.dot(points[i], 3, canvas.colours().selection);
            canvas.badge(points[i], QString::number(i + 1), canvas.colours().selection, {12, -12});
        }
    }

    Polyline points;

private:
    FloorScene scene_;
    PlanPicture picture_;
    std::function<void()> changed_;
};

/// The floor below, or for the lowest floor the one above. The project must have two.
const Floor& referenceFloorFor(const Project& project, const Floor& floor) {
    const auto index = &floor - project.floors.data();
    if (index == 0) {
        return project.floors[1];
    }
    return project.floors[index - 1];
}

QString adviceOnPairs(const std::vector<std::pair<Point2, Point2>>& pairs) {
    // Floors are only shifted and turned, so a fitted scale that is further from 1 points to a mistake.
    constexpr double scaleTolerance = 0.03;
    if (const auto fit = fitSimilarity(pairs); fit && std::abs(fit->scale - 1) > scaleTolerance) {
        return Session::
            tr("The points lie %1% as far apart on the right as on the left. Check them, and the scale of both plans.")
                .arg(qRound(100 * fit->scale));
    }
    return Session::tr("Click the same points on both floors in the same order, such as corners of the lift shaft or "
                       "of the outer wall. One pair shifts the floor; two or more also turn it.");
}

} // namespace

void alignFloorInteractively(Session& session, QWidget* parent) {
    const Project project = session.project();
    const Floor& moved = *project.findFloor(session.document().currentFloor()->id);
    const Floor& fixed = referenceFloorFor(project, moved);

    QLabel* state = makeNote();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    std::vector<std::pair<Point2, Point2>> pairs;
    std::function<void()> refresh;
    PointPicker from(project, moved, [&] { refresh(); });
    PointPicker to(project, fixed, [&] { refresh(); });
    refresh = [&] {
        pairs.clear();
        for (std::size_t i = 0; i < std::min(from.points.size(), to.points.size()); ++i) {
            pairs.emplace_back(from.points[i], to.points[i]);
        }
        buttons->button(QDialogButtonBox::Ok)->setEnabled(!pairs.empty());
        state->setText(adviceOnPairs(pairs));
    };
    refresh();

    QDialog dialog(parent);
    dialog.setWindowTitle(Session::tr("Align floors"));
    dialog.resize(1160, 600);
    auto* grid = new QGridLayout(&dialog);
    grid->addWidget(makeHeading(Session::tr("%1 is moved").arg(toQt(moved.name))), 0, 0);
    grid->addWidget(makeHeading(Session::tr("%1 stays").arg(toQt(fixed.name))), 0, 1);
    grid->addWidget(from.makeView(Session::tr("Floor to move")), 1, 0);
    grid->addWidget(to.makeView(Session::tr("Floor that stays")), 1, 1);
    grid->addWidget(state, 2, 0, 1, 2);
    grid->addWidget(buttons, 3, 0, 1, 2);
    grid->setRowStretch(1, 1);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    double misfit = 0;
    if (dialog.exec() == QDialog::Accepted &&
        session.edit(Session::tr("Align floor"), [&](Project& next) { misfit = alignFloor(next, moved.id, pairs); })) {
        Q_EMIT session.status(Session::tr("The points now lie at most %1 apart.").arg(formatMetres(misfit, 2)));
    }
}

} // namespace thermarover::gui
