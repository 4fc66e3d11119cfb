#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The rows of a form that correct what the selected finding is made of: its kind, its picture and its outline.
class CorrectingRows : public QObject {
    Q_OBJECT

public:
    CorrectingRows(Form& form, ScanView& view);

    /// Of the view's scan; null for none.
    void showFinding(const Finding* finding);

private:
    using Change = std::function<void(Project&, const std::string& scan, int number)>;

    void edit(const QString& description, const Change& change);
    std::vector<Point3> pickedPoints() const;

    ScanView& view_;
    int number_ = 0;
    QWidget* fold_;
    QComboBox* kind_;
    QComboBox* picture_;
    QComboBox* merge_;
    QPushButton* reshape_;
    QPushButton* split_;
    QLabel* hint_;
};

} // namespace thermarover::gui
