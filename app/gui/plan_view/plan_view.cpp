#include "gui/plan_view/plan_view.hpp"

#include "gui/plan_view/building_view.hpp"
#include "gui/plan_view/floor_chooser.hpp"
#include "gui/plan_view/picking.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QActionGroup>
#include <QLabel>
#include <QMenu>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

void paintSelection(Canvas& canvas, const FloorScene& scene, const Selection& selection) {
    const QColor colour = canvas.colours().selection;
    if (const Room* room = scene.project().network.findRoom(selection.room);
        room != nullptr && room->floor == scene.floor().id) {
        canvas.area(room->outline, withAlpha(colour, 30), QPen(colour, 2));
    }
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (!selection.lanes.contains(keyOf(*lane.edge))) {
            continue;
        }
        if (lane.level()) {
            canvas.line(lane.edge->path, withAlpha(colour, 130), 11);
            continue;
        }
        // A lane to another floor shows as a disc at its end on this one.
        const Node* end = lane.from->floor == scene.floor().id ? lane.from : lane.to;
        canvas.line({{end->position, end->position + Point2{1e-3, 0}}}, withAlpha(colour, 130), 26);
    }
    for (const Node* node : scene.nodes()) {
        if (selection.nodes.contains(node->id)) {
            canvas.dot(node->position, 11, withAlpha(colour, 50), QPen(colour, 2));
        }
    }
    if (selection.spot && selection.floor == scene.floor().id) {
        canvas.dot(*selection.spot, 17, Qt::NoBrush, QPen(colour, 3));
    }
}

} // namespace

PlanView::PlanView(Session& session)
    : session_(session),
      map_(new MapView([this](Canvas& canvas) { paintFloor(canvas); })),
      bar_(new QToolBar),
      tools_(new QActionGroup(this)),
      hint_(makeNote()) {
    bar_->setIconSize({20, 20});
    endOfTools_ = bar_->addSeparator();
    addViewActions();
    addLayerMenu();
    auto* pages = new QStackedWidget;
    pages->addWidget(map_);
    bar_->addAction((new BuildingView(session.document()))->makeSwitch(*pages));
    connect(tools_, &QActionGroup::triggered, pages, [pages] { pages->setCurrentIndex(0); });
    addFloorChooser(*bar_, session.document());
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar_);
    column->addWidget(pages, 1);
    column->addLayout(makeFooter());

    const Document& document = session.document();
    connect(map_, &MapView::escaped, this, [this] {
        session_.document().select({});
        showPage(*page_);
    });
    connect(map_, &MapView::menuRequested, this, [this](const Pointer& pointer, QPoint onScreen) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        if (page_->isEnabled()) {
            page_->fillMenu(*menu, pointer);
        }
        if (menu->isEmpty()) {
            menu->deleteLater();
        } else {
            menu->popup(onScreen);
        }
    });
    connect(&document, &Document::changed, this, &PlanView::followDocument);
    connect(&document, &Document::selectionChanged, this, &PlanView::followDocument);
    connect(&document, &Document::currentFloorChanged, this, &PlanView::followDocument);
    connect(&document, &Document::replaced, this, &PlanView::showWholeFloor);
    connect(&session, &Session::revealRequested, this, &PlanView::revealSelection);
}

void PlanView::addPage(PlanPage& page) {
    for (const PlanPage::Tool& tool : page.tools()) {
        bar_->insertAction(endOfTools_, tools_->addAction(tool.action));
        connect(tool.action, &QAction::triggered, this, [this, tool] {
            takeUp(tool);
            map_->setFocus();
        });
    }
    connect(&page, &PlanPage::pictureChanged, map_, qOverload<>(&QWidget::update));
    connect(&page, &PlanPage::viewRequested, map_, &MapView::setWindow);
    connect(&page, &PlanPage::viewReleased, this, [this] {
        map_->turnBy(-map_->window().turn);
        showWholeFloor();
    });
}

void PlanView::showPage(PlanPage& page) {
    page_ = &page;
    for (QAction* action : tools_->actions()) {
        action->setVisible(action->parent() == &page);
    }
    takeUp(page.tools().front());
}

void PlanView::addViewActions() {
    bar_->addAction(icon("zoom-out"), tr("Zoom out (-)"), map_, [this] { map_->zoomBy(1 / 1.5); });
    bar_->addAction(icon("zoom-in"), tr("Zoom in (+)"), map_, [this] { map_->zoomBy(1.5); });
    bar_->addAction(icon("fit"), tr("Show the whole floor (F)"), Qt::Key_F, this, &PlanView::showWholeFloor);
    bar_->addAction(icon("turn"), tr("Turn the view by 90° (R)"), Qt::Key_R, map_,
                    [this] { map_->turnBy(radians(-90)); });
}

void PlanView::addLayerMenu() {
    const std::vector<std::pair<QString, bool PlanLayers::*>> layers{
        {tr("Original drawing"), &PlanLayers::drawing},
        {tr("Rooms"), &PlanLayers::rooms},
        {tr("Doors"), &PlanLayers::doors},
        {tr("Lanes"), &PlanLayers::lanes},
        {tr("Tags"), &PlanLayers::places},
        {tr("Tours"), &PlanLayers::tours},
        {tr("Tasks"), &PlanLayers::tasks},
        {tr("Landmarks"), &PlanLayers::landmarks},
        {tr("Reduced network"), &PlanLayers::reduced},
        {tr("Findings"), &PlanLayers::findings},
        {tr("Surfaces not surveyed"), &PlanLayers::coverage}};
    auto* menu = new QMenu(tr("Layers"), this);
    menu->setIcon(icon("layers"));
    for (const auto& layer : layers) {
        QAction* action = menu->addAction(layer.first, this, [this, member = layer.second](bool shown) {
            page_->layers().*member = shown;
            map_->update();
        });
        action->setCheckable(true);
        connect(menu, &QMenu::aboutToShow, action,
                [this, action, member = layer.second] { action->setChecked(page_->layers().*member); });
    }
    bar_->addAction(menu->menuAction());
    static_cast<QToolButton*>(bar_->widgetForAction(menu->menuAction()))->setPopupMode(QToolButton::InstantPopup);
}

QLayout* PlanView::makeFooter() {
    QLabel* position = makeNote();
    for (QLabel* label : {hint_, position}) {
        label->setWordWrap(false);
    }
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    connect(map_, &MapView::pointerMoved, position, [position](Point2 point) {
        position->setText(tr("x %1   y %2").arg(formatMetres(point.x, 2), formatMetres(point.y, 2)));
    });
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(8, 3, 8, 3);
    footer->setSpacing(10);
    footer->addWidget(hint_, 1);
    footer->addWidget(position);
    return footer;
}

void PlanView::paintFloor(Canvas& canvas) {
    const Document& document = session_.document();
    if (document.currentFloor() == nullptr) {
        return;
    }
    FloorScene scene(document.project(), *document.currentFloor());
    scene.showTours(page_->shownTours());
    paintGround(canvas, scene, page_->layers(), picture_);
    paintSelection(canvas, scene, document.selection());
    page_->paintUnder(canvas, scene);
    paintNetwork(canvas, scene, page_->layers(), document.selection().tour);
    page_->paintOver(canvas, scene);
    paintNames(canvas, scene, page_->layers());
    page_->paintOnTop(canvas);
}

void PlanView::takeUp(const PlanPage::Tool& tool) {
    tool.action->setChecked(true);
    hint_->setText(tool.action->whatsThis());
    map_->setTool(tool.tool.get());
}

/// Floors that lie one above the other keep the view, so that they can be compared.
void PlanView::followDocument() {
    if (const Floor* floor = session_.document().currentFloor()) {
        const bool otherFloor = floor->id != fittedFloor_;
        const bool otherPlan = !otherFloor && floor->plan.id != fittedPlan_;
        const bool outOfView = otherFloor && !boundsOf(session_.project(), *floor).contains(map_->window().centre);
        if (fittedFloor_.empty() || otherPlan || outOfView) {
            showWholeFloor();
        }
        fittedFloor_ = floor->id;
        fittedPlan_ = floor->plan.id;
    } else {
        fittedFloor_.clear();
        fittedPlan_.clear();
    }
    map_->update();
}

void PlanView::showWholeFloor() {
    if (const Floor* floor = session_.document().currentFloor()) {
        map_->fit(boundsOf(session_.project(), *floor));
    }
}

void PlanView::revealSelection() {
    const auto [floor, box] = extentOfSelection(session_.document());
    session_.document().showFloor(floor);
    if (box.empty() && !floor.empty()) {
        showWholeFloor();
    }
    map_->reveal(box);
}

} // namespace thermarover::gui
