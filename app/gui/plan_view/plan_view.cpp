#include "gui/plan_view/plan_view.hpp"

#include "gui/common/text.hpp"
#include "gui/common/theme.hpp"
#include "gui/plan_view/network_painting.hpp"
#include "gui/plan_view/picking.hpp"

#include <QActionGroup>
#include <QLabel>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {

PlanView::PlanView(Session& session)
    : session_(session),
      map_(new MapView([this](Canvas& canvas) { paintFloor(canvas); })),
      bar_(new QToolBar),
      tools_(new QActionGroup(this)),
      hint_(makeNote()) {
    bar_->setIconSize({20, 20});
    endOfTools_ = bar_->addSeparator();
    bar_->addAction(icon("zoom-out"), tr("Zoom out (-)"), map_, [this] { map_->zoomBy(1 / 1.5); });
    bar_->addAction(icon("zoom-in"), tr("Zoom in (+)"), map_, [this] { map_->zoomBy(1.5); });
    bar_->addAction(icon("fit"), tr("Show the whole floor (F)"), Qt::Key_F, this, &PlanView::showWholeFloor);

    QLabel* position = makeNote();
    for (QLabel* label : {hint_, position}) {
        label->setWordWrap(false);
    }
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(8, 3, 8, 3);
    footer->setSpacing(10);
    footer->addWidget(hint_, 1);
    footer->addWidget(position);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar_);
    column->addWidget(map_, 1);
    column->addLayout(footer);

    const Document& document = session.document();
    connect(map_, &MapView::pointerMoved, position, [position](Point2 point) {
        position->setText(tr("x %1   y %2").arg(formatMetres(point.x, 2), formatMetres(point.y, 2)));
    });
    connect(map_, &MapView::escaped, this, [this] {
        session_.document().select({});
        showPage(*page_);
    });
    const auto refresh = [this] {
        const Floor* floor = session_.document().currentFloor();
        if (floor != nullptr && std::exchange(fittedPlan_, floor->plan.id) != floor->plan.id) {
            showWholeFloor();
        }
        map_->update();
    };
    connect(&document, &Document::changed, this, refresh);
    connect(&document, &Document::selectionChanged, this, refresh);
    connect(&document, &Document::currentFloorChanged, this, refresh);
    connect(&session, &Session::revealRequested, this, &PlanView::revealSelection);
}

void PlanView::addPage(const PlanPage& page) {
    for (const PlanPage::Tool& tool : page.tools()) {
        bar_->insertAction(endOfTools_, tools_->addAction(tool.action));
        connect(tool.action, &QAction::triggered, this, [this, tool] {
            takeUp(tool);
            map_->setFocus();
        });
    }
}

void PlanView::showPage(const PlanPage& page) {
    page_ = &page;
    for (QAction* action : tools_->actions()) {
        action->setVisible(action->parent() == &page);
    }
    takeUp(page.tools().front());
}

void PlanView::paintFloor(Canvas& canvas) {
    const Document& document = session_.document();
    if (const Floor* floor = document.currentFloor()) {
        picture_.draw(canvas, floor->plan.data);
    }
    paintRooms(canvas, document);
    paintSelection(canvas, document);
    paintLanes(canvas, document);
    paintNodes(canvas, document);
    page_->paint(canvas);
    paintRoomNames(canvas, document);
}

void PlanView::takeUp(const PlanPage::Tool& tool) {
    tool.action->setChecked(true);
    hint_->setText(tool.action->statusTip());
    map_->setTool(tool.tool.get());
}

void PlanView::showWholeFloor() {
    if (const Floor* floor = session_.document().currentFloor()) {
        map_->fit(floor->plan->knownBounds());
    }
}

void PlanView::revealSelection() {
    const auto [floor, box] = extentOfSelection(session_.document());
    session_.document().showFloor(floor);
    map_->reveal(box);
}

} // namespace thermarover::gui
