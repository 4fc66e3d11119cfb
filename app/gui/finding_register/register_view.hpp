#pragma once

#include "gui/finding_register/register_choice.hpp"
#include "gui/widgets/common/map_view.hpp"

#include "thermarover/painting/plan_picture.hpp"

namespace thermarover::gui {

class ImageView;
class TimePlot;

/// The plan with the findings and the surfaces that were not seen. For the chosen finding it adds the earlier and the
/// latest thermogram, and charts of its history.
class RegisterView : public QWidget, private MapTool {
    Q_OBJECT
public:
    RegisterView(Session& session, RegisterChoice& choice);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QCursor cursor() const override { return Qt::ArrowCursor; }
    void click(const Pointer& pointer) override;
    void paintMap(Canvas& canvas);
    void refresh();
    void collectMarks();
    Box2 boxToShow() const;
    void showPictures(const RegisterEntry& entry);
    void showHistory(const RegisterEntry& entry);

    Session& session_;
    RegisterChoice& choice_;
    MapView* map_;
    QWidget* pictures_;
    QWidget* charts_;
    ImageView* then_;
    ImageView* now_;
    TimePlot* area_;
    TimePlot* difference_;
    PlanPicture picture_;
    Scan marks_; ///< The listed findings of the floor, in the map frame and by the register's numbers.
};

} // namespace thermarover::gui
