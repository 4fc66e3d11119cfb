#pragma once

#include "gui/plan_view/building_scene.hpp"
#include "gui/session/document.hpp"

#include <QWidget>

class QAction;
class QStackedWidget;

namespace thermarover::gui {

class Viewport;

/// The whole building in 3D, with its floors stacked or pulled apart.
class BuildingView : public QWidget {
    Q_OBJECT

public:
    struct ShownRobot {
        QString name;
        QColor colour;
        std::string floor;
        Point2 position;
    };

    explicit BuildingView(const Document& document);

    void showRobots(std::vector<ShownRobot> robots);

    /// Adds this view to `pages`, and returns a switch that puts it in place of the page that is shown.
    QAction* makeSwitch(QStackedWidget& pages);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void redraw(bool reframe);
    void annotate();

    const Document& document_;
    Viewport* viewport_ = nullptr; ///< Made when it is first shown, since it needs OpenGL.
    FloorStack stack_;
    std::vector<Annotation> fixedAnnotations_;
    std::vector<ShownRobot> robots_;
};

} // namespace thermarover::gui
