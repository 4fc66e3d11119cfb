#include "gui/plan_view/building_view.hpp"

#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include <QCheckBox>
#include <QLabel>
#include <QSlider>
#include <QStackedWidget>
#include <QVBoxLayout>

namespace thermarover::gui {

BuildingView::BuildingView(const Document& document) : document_(document) {
    constexpr int widestGap = 40; // metres
    auto* gap = new QSlider(Qt::Horizontal);
    gap->setRange(0, widestGap);
    gap->setAccessibleName(tr("Pull the floors apart"));
    gap->setTracking(false);
    auto* lowWalls = new QCheckBox(tr("Low walls"));
    lowWalls->setToolTip(tr("Cut the walls off, to see the lanes"));
    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 3, 8, 3);
    row->setSpacing(10);
    row->addWidget(new QLabel(gap->accessibleName()));
    row->addWidget(gap, 1);
    row->addWidget(lowWalls);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(row);
    connect(gap, &QSlider::valueChanged, this, [this](int metres) {
        stack_.gap = metres;
        redraw(true);
    });
    connect(lowWalls, &QCheckBox::toggled, this, [this](bool low) {
        stack_.lowWalls = low;
        redraw(false);
    });
    connect(&document, &Document::changed, this,
            [this](Document::Changes changes) { redraw(changes.testFlag(Document::Floors)); });
}

QAction* BuildingView::makeSwitch(QStackedWidget& pages) {
    pages.addWidget(this);
    auto* action = new QAction(icon("building"), tr("Whole building in 3D"), this);
    action->setCheckable(true);
    connect(action, &QAction::triggered, this,
            [this, &pages](bool shown) { pages.setCurrentWidget(shown ? this : pages.widget(0)); });
    connect(&pages, &QStackedWidget::currentChanged, action,
            [this, action, &pages] { action->setChecked(pages.currentWidget() == this); });
    return action;
}

void BuildingView::showRobots(std::vector<ShownRobot> robots) {
    robots_ = std::move(robots);
    annotate();
}

void BuildingView::showEvent(QShowEvent* event) {
    if (viewport_ == nullptr) {
        viewport_ = new Viewport;
        viewport_->setAccessibleName(tr("Building in 3D"));
        static_cast<QVBoxLayout*>(layout())->insertWidget(0, viewport_, 1);
        viewport_->show();
    }
    QWidget::showEvent(event);
    redraw(true);
}

void BuildingView::redraw(bool reframe) {
    if (viewport_ == nullptr || !isVisible()) {
        return;
    }
    SceneContent content = sceneOfBuilding(document_.project(), stack_);
    content.keepsCamera = true;
    viewport_->showContent(std::move(content));
    if (reframe) {
        viewport_->showAll();
    }
    fixedAnnotations_ = annotationsOfBuilding(document_.project(), stack_);
    annotate();
}

void BuildingView::annotate() {
    if (viewport_ == nullptr || !isVisible()) {
        return;
    }
    std::vector<Annotation> annotations = fixedAnnotations_;
    for (const ShownRobot& robot : robots_) {
        if (const Floor* floor = document_.project().findFloor(robot.floor)) {
            const Point3 place{robot.position.x, robot.position.y, stack_.heightOf(document_.project(), *floor)};
            annotations.push_back({.points = {place}, .label = robot.name, .labelBackground = robot.colour});
        }
    }
    viewport_->annotate(std::move(annotations));
}

} // namespace thermarover::gui
