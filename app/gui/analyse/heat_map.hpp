#pragma once

#include "gui/analyse/ambient_query.hpp"
#include "gui/widgets/common/map_view.hpp"

#include "thermarover/painting/plan_picture.hpp"

namespace thermarover::gui {

/// The floor plan with each room in the colour of its mean reading. A click selects a room.
class HeatMap : public QWidget, private MapTool {
    Q_OBJECT

public:
    HeatMap(Document& document, AmbientQuery& query);

private:
    QCursor cursor() const override { return Qt::ArrowCursor; }
    void click(const Pointer& pointer) override;

    QString describeColours() const;
    void showWholeFloor();
    void paintRooms(Canvas& canvas);

    Document& document_;
    AmbientQuery& query_;
    PlanPicture picture_;
    MapView* map_;
};

} // namespace thermarover::gui
