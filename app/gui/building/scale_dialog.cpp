#include "gui/building/scale_dialog.hpp"

#include "gui/canvas/map_view.hpp"
#include "gui/canvas/plan_picture.hpp"
#include "gui/common/form.hpp"
#include "gui/common/text.hpp"
#include "gui/common/theme.hpp"

#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>

namespace thermarover::gui {
namespace {

class ScaleDialog : public QDialog, private MapTool {
    Q_DECLARE_TR_FUNCTIONS(ScaleDialog)

public:
    ScaleDialog(QWidget* parent, const FloorPlan& plan) : QDialog(parent), plan_(std::make_shared<FloorPlan>(plan)) {
        setWindowTitle(tr("Set the scale"));
        resize(1000, 600);
        auto* map = new MapView([this](Canvas& canvas) { picture_.draw(canvas, plan_); });
        map->setScaleBarShown(false);
        map->setTool(this);
        map->fit(plan.knownBounds());

        auto* form = new Form;
        form->setFixedWidth(300);
        form->addHeading(tr("Measure"));
        form->addNote(tr("Click both ends of something whose length you know, the longer the better. Scroll to zoom."));
        length_ = form->addNumber(tr("Its length"), tr("The true distance between the two points"),
                                  {0.01, 1e5, 0.5, 3, tr("m")},
                                  [this](double metres) { resolution_->setValue(metres / measuredPixels()); });
        form->addHeading(tr("Or type the scale"));
        resolution_ =
            form->addNumber(tr("Metres per pixel"), tr("Robots' maps usually have 0.05"),
                            {finestResolution, coarsestResolution, 0.005, 6}, [this](double) { showResult(); });
        result_ = form->addNote();
        showValue(resolution_, plan.resolution);
        showResult();

        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* grid = new QGridLayout(this);
        grid->addWidget(map, 0, 0, 2, 1);
        grid->addWidget(form, 0, 1);
        grid->addWidget(buttons, 1, 1);
    }

    double resolution() const { return resolution_->value(); }

private:
    double measuredPixels() const { return ends_.size() == 2 ? distance(ends_[0], ends_[1]) / plan_->resolution : 0; }

    void showResult() {
        length_->setEnabled(measuredPixels() > 0);
        if (!length_->hasFocus()) {
            showValue(length_, measuredPixels() * resolution());
        }
        result_->setText(tr("The picture then covers %1 by %2.")
                             .arg(formatMetres(plan_->shades.width() * resolution()),
                                  formatMetres(plan_->shades.height() * resolution())));
    }

    void hover(const Pointer& pointer) override { pointer_ = pointer.position; }

    void click(const Pointer& pointer) override {
        if (ends_.size() == 2) {
            ends_.clear();
        }
        ends_.push_back(pointer_ = pointer.position);
        showResult();
        if (length_->isEnabled()) {
            length_->setFocus();
            length_->selectAll();
        }
    }

    void paint(Canvas& canvas) override {
        if (!ends_.empty()) {
            canvas.line({{ends_.front(), ends_.size() == 2 ? ends_.back() : pointer_}}, colours().selection, 2);
        }
        for (const Point2 end : ends_) {
            canvas.dot(end, 5, Qt::NoBrush, QPen(colours().selection, 2));
        }
    }

    std::shared_ptr<const FloorPlan> plan_;
    PlanPicture picture_;
    Polyline ends_;
    Point2 pointer_;
    QDoubleSpinBox* length_;
    QDoubleSpinBox* resolution_;
    QLabel* result_;
};

} // namespace

std::optional<double> askForScale(QWidget* parent, const FloorPlan& plan) {
    ScaleDialog dialog(parent, plan);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.resolution()) : std::nullopt;
}

} // namespace thermarover::gui
