#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The rows of a form that give an image its pose in the view's scan, and project the images onto it.
class PosingRows : public QObject {
    Q_OBJECT

public:
    PosingRows(Form& form, ScanView& view);

    void showShot(const Shot& shot);

    bool isPairing() const;
    bool showsScan() const;
    /// These return whether the click was used for a point pair.
    bool takePixel(const Pixel& pixel);
    bool takePoint(const Point3& position);
    void forget(bool all);
    void moveMark(int index, const Pixel& pixel);
    void removeMark(int index);

    /// The picked pixels; and the picked points, or else the camera's field of view.
    std::vector<std::pair<ImageShape, QString>> marks() const;
    std::vector<Annotation> annotations() const;

Q_SIGNALS:
    void changed();

private:
    void beginPairing();
    void showRows();
    void place();
    void fuse();

    Form& form_;
    ScanView& view_;
    Session& session_;
    Shot shot_;
    std::string scan_;
    std::vector<Pixel> pixels_;
    std::vector<Point3> points_; ///< In the scan's coordinates.
    std::vector<bool> wasPixel_; ///< For each pick.
    QLabel* note_;
    QCheckBox* pairing_;
    QDoubleSpinBox* angle_;
    QPushButton* place_;
    QPushButton* fuse_;
};

} // namespace thermarover::gui
