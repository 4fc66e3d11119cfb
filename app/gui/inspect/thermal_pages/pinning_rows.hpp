#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/map_view.hpp"

#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/painting/plan_picture.hpp"

namespace thermarover::gui {

/// The plan beside a hand-held picture, and the rows of a form that pin the picture on it or lay it by its corners.
class PinningRows : public QObject, MapTool {
    Q_OBJECT

public:
    PinningRows(Form& form, Session& session);

    MapView* map() const { return map_; }
    /// `possible` is false while the picture is being placed in a scan.
    void showShot(const Shot& shot, bool possible);

    bool isLaying() const;
    /// While it is laying, these are the picture's shapes.
    std::vector<std::pair<ImageShape, QString>> marks() const;
    void takePixel(const Pixel& pixel);
    void moveMark(int index, const Pixel& pixel);
    void removeMark(int index);

Q_SIGNALS:
    void changed();

private:
    void addPinRows();
    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override;
    void endDrag(const Pointer& pointer) override;
    void paintMap(Canvas& canvas);
    const Floor* floor() const;
    void changePin(const std::function<void(Pin&)>& change);
    void lay();
    void showRows();

    Form& form_;
    Session& session_;
    MapView* map_;
    PlanPicture picture_;
    Shot shot_;
    bool possible_ = false;
    std::string floor_;
    std::string survey_; ///< The one that the user has named for new pins.
    Polyline arrow_;
    std::vector<Pixel> pixels_;
    std::vector<Point3> corners_;
    QLabel* note_;
    QComboBox* floors_ = nullptr;
    QLineEdit* surveyName_ = nullptr;
    std::vector<std::pair<QDoubleSpinBox*, double Pin::*>> numbers_;
    QWidget* details_ = nullptr;
    QCheckBox* laying_ = nullptr;
    QDoubleSpinBox* cornerHeight_ = nullptr;
};

} // namespace thermarover::gui
