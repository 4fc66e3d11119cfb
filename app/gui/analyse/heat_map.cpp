#include "gui/analyse/heat_map.hpp"

#include "gui/plan_view/floor_chooser.hpp"
#include "gui/plan_view/picking.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/ambient_painting.hpp"

#include <QLabel>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {

HeatMap::HeatMap(Document& document, AmbientQuery& query)
    : document_(document), query_(query), map_(new MapView([this](Canvas& canvas) { paintRooms(canvas); })) {
    map_->setAccessibleName(tr("Heat map"));
    map_->setTool(this);
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    bar->addAction(icon("fit"), tr("Show the whole floor"), this, [this] { showWholeFloor(); });
    auto* title = new QLabel;
    title->setContentsMargins(8, 0, 8, 0);
    bar->addWidget(title);
    addFloorChooser(*bar, document);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar);
    column->addWidget(map_, 1);

    connect(&query, &AmbientQuery::changed, this, [this, title] {
        title->setText(describeColours());
        map_->update();
    });
    connect(&document, &Document::selectionChanged, map_, qOverload<>(&QWidget::update));
    connect(&document, &Document::currentFloorChanged, this, &HeatMap::showWholeFloor);
    connect(&document, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Floors)) {
            showWholeFloor();
        } else {
            map_->update();
        }
    });
}

void HeatMap::click(const Pointer& pointer) {
    Selection selection;
    if (document_.currentFloor() != nullptr) {
        if (const Room* room = roomUnder(document_, pointer)) {
            selection.room = room->id;
        }
    }
    document_.select(selection);
}

QString HeatMap::describeColours() const {
    const QString quantity = nameOf(query_.quantity());
    if (query_.hasSimulated()) {
        return tr("%1: the mean of each room, with simulated readings").arg(quantity);
    }
    return tr("%1: the mean of each room").arg(quantity);
}

void HeatMap::showWholeFloor() {
    if (const Floor* floor = document_.currentFloor()) {
        Box2 box = boundsOf(document_.project(), *floor);
        // This leaves room for the colour scale.
        box.max.x += 0.08 * box.size().x;
        map_->fit(box);
    }
}

void HeatMap::paintRooms(Canvas& canvas) {
    const Floor* floor = document_.currentFloor();
    if (floor == nullptr) {
        canvas.label(canvas.window().centre, tr("With a floor plan and its rooms, the readings are mapped here."),
                     canvas.colours().faintText);
        return;
    }
    paintHeatMap(canvas, {document_.project(), *floor}, picture_, query_.rooms(), query_.quantity());
    if (const Room* room = document_.project().network.findRoom(document_.selection().room);
        room != nullptr && room->floor == floor->id) {
        canvas.area(room->outline, Qt::NoBrush, QPen(canvas.colours().selection, 4));
    }
}

} // namespace thermarover::gui
