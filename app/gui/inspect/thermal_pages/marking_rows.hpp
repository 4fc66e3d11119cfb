#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/image_view.hpp"

namespace thermarover::gui {

/// The rows of a form about the shape that is selected on a thermogram, and about the findings of a pinned one.
class MarkingRows : public QObject {
    Q_OBJECT

public:
    MarkingRows(Form& form, Session& session, ImageView& image);

    /// `measures` is false while the picture's marks are corners or point pairs.
    void showShot(const Shot& shot, bool measures);
    /// Adds the picture's findings and proposals.
    void addTo(ImageView::Content& content) const;

Q_SIGNALS:
    void changed();

private:
    void addShapeRows();
    void addFindingRows();
    const ImageShape* shape() const;
    std::vector<const Finding*> findings() const;
    void editShape(const std::function<void(ImageShape&, Shot&)>& change);
    void mark(const Polyline& outline, std::optional<bool> hot);
    void reshape();
    void showRows();

    Form& form_;
    Session& session_;
    ImageView& image_;
    Shot shot_;
    bool measures_ = false;
    std::vector<Finding> proposals_;
    QLineEdit* shapeNote_ = nullptr;
    QDoubleSpinBox* emissivity_ = nullptr;
    QCheckBox* reference_ = nullptr;
    QPushButton* mark_ = nullptr;
    QComboBox* target_ = nullptr;
    QCheckBox* proposing_ = nullptr;
    QComboBox* accept_ = nullptr;
};

} // namespace thermarover::gui
