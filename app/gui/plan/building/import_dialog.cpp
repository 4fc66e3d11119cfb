#include "gui/plan/building/import_dialog.hpp"

#include "gui/session/job_runner.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/map_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/painting/plan_picture.hpp"

#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// Two clicks that mark a known length.
class MeasureTool : public MapTool {
public:
    explicit MeasureTool(std::function<void()> measured) : measured_(std::move(measured)) {}

    /// Zero until both ends have been clicked.
    double length() const {
        if (ends_.size() < 2) {
            return 0;
        }
        return distance(ends_[0], ends_[1]);
    }

    void rescale(double factor) {
        for (Point2& end : ends_) {
            end = end * factor;
        }
    }

    void hover(const Pointer& pointer) override { pointer_ = pointer.position; }

    void click(const Pointer& pointer) override {
        if (ends_.size() == 2) {
            ends_.clear();
        }
        pointer_ = pointer.position;
        ends_.push_back(pointer_);
        measured_();
    }

    void paint(Canvas& canvas) override {
        Polyline line = ends_;
        if (line.size() == 1) {
            line.push_back(pointer_);
        }
        if (!line.empty()) {
            canvas.line(line, colours().selection, 2);
        }
        for (const Point2 end : ends_) {
            canvas.dot(end, 5, Qt::NoBrush, QPen(colours().selection, 2));
        }
    }

private:
    std::function<void()> measured_;
    Polyline ends_;
    Point2 pointer_;
};

class ImportDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ImportDialog)

public:
    ImportDialog(QWidget* parent, std::filesystem::path file, PlanFile plan)
        : QDialog(parent),
          file_(std::move(file)),
          plan_(std::move(plan)),
          tool_([this] { takeMeasurement(); }),
          map_(new MapView([this](Canvas& canvas) { picture_.draw(canvas, shown_); })),
          state_(makeNote()) {
        setWindowTitle(tr("Open %1").arg(toQt(file_.filename())));
        resize(1160, 640);
        map_->setTool(&tool_);
        auto* form = new Form;
        form->setMinimumWidth(360);
        addScaleRows(*form);
        addCleanUpRows(*form);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        ok_ = buttons->button(QDialogButtonBox::Ok);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* grid = new QGridLayout(this);
        grid->addWidget(map_, 0, 0, 3, 1);
        grid->addWidget(form, 0, 1);
        grid->addWidget(state_, 1, 1);
        grid->addWidget(buttons, 2, 1);
        grid->setRowStretch(0, 1);
        grid->setColumnStretch(0, 1);

        connect(&jobs_, &JobRunner::progressed, this,
                [this](const QString& stage, double) { state_->setText(stage + "…"); });
        connect(&jobs_, &JobRunner::failed, this, [this](const std::exception_ptr& error) {
            try {
                std::rethrow_exception(error);
            } catch (const std::exception& reason) {
                state_->setText(QString::fromUtf8(reason.what()));
            }
        });
        showPlan(true);
    }

    PlanFile& plan() { return plan_; }

private:
    void addScaleRows(Form& form) {
        form.addHeading(tr("Scale"));
        if (plan_.hasScale) {
            form.addNote(tr("To check or correct the scale, click both ends of something whose length you know."));
        } else {
            form.addNote(
                tr("Click both ends of something whose length you know, the longer the better. Scroll to zoom."));
        }
        length_ = form.addNumber(tr("Known length"), tr("The true distance between the two points"),
                                 {0, 1e5, 0.5, 3, tr("m")},
                                 [this](double metres) { setResolution(plan_.resolution * metres / tool_.length()); });
        length_->setSpecialValueText(tr("Not measured"));
        resolution_ = form.addNumber(resolutionLabel(), tr("Robots' maps usually have 0.05 metres per pixel"),
                                     {0, 1000, 0.005, 6}, [this](double metres) { setResolution(metres); });
        resolution_->setSpecialValueText(tr("Not known"));
        if (plan_.unitOnPaper > 0) {
            printed_ = form.addNumber(tr("Drawing scale, 1 to"), tr("The scale that the title block gives"),
                                      {0, 1e5, 50}, [this](double scale) { setResolution(scale * plan_.unitOnPaper); });
            printed_->setSpecialValueText(tr("Not known"));
        }
    }

    QString resolutionLabel() const {
        if (!plan_.layers.empty()) {
            return tr("Metres per unit");
        }
        if (plan_.unitOnPaper > 0) {
            return tr("Metres per point");
        }
        return tr("Metres per pixel");
    }

    void addCleanUpRows(Form& form) {
        if (plan_.pages > 1) {
            form.addNumber(tr("Page"), tr("The page that shows the floor"), {1, 1.0 * plan_.pages},
                           [this](double page) {
                               options_.page = static_cast<int>(page);
                               reread();
                           });
        }
        if (plan_.picture) {
            form.addHeading(tr("Clean-up"));
            const QStringList kinds{tr("A robot's map"), tr("A drawing"), tr("A drawing with solid walls"),
                                    tr("A drawing with walls as lines")};
            form.addChoice(tr("Kind of picture"),
                           tr("Text, door swings and furniture are removed from a drawing. A map is taken as it is."),
                           kinds, static_cast<int>(*plan_.picture), [this](int kind) {
                               options_.picture = static_cast<PictureKind>(kind);
                               reread();
                           });
        }
        if (!plan_.layers.empty()) {
            form.addHeading(tr("Layers"));
        }
        std::vector<LayerSummary> layers = plan_.layers;
        std::erase_if(layers, [](const LayerSummary& layer) { return layer.shapes == 0; });
        std::stable_sort(layers.begin(), layers.end(),
                         [](const LayerSummary& a, const LayerSummary& b) { return a.role < b.role; });
        for (const LayerSummary& layer : layers) {
            const QString label = fontMetrics().elidedText(toQt(layer.name), Qt::ElideLeft, 170);
            form.addChoice(label, plainToolTip(tr("%1: %2 shapes").arg(toQt(layer.name)).arg(layer.shapes)),
                           {tr("Walls"), tr("Doors"), tr("Hidden")}, static_cast<int>(layer.role),
                           [this, name = layer.name](int role) {
                               options_.layers[name] = static_cast<LayerRole>(role);
                               reread();
                           });
        }
    }

    /// Without a scale the fields show their lowest value, which reads as not known.
    void showScaled(QDoubleSpinBox* field, double value) const { showValue(field, plan_.hasScale ? value : 0); }

    void takeMeasurement() {
        length_->setEnabled(tool_.length() > 0);
        showScaled(length_, tool_.length());
        if (length_->isEnabled()) {
            length_->setFocus();
            length_->selectAll();
        }
    }

    void setResolution(double metres) {
        if (metres > 0 && std::isfinite(metres)) {
            options_.resolution = metres;
            reread();
        }
    }

    void reread() {
        ok_->setEnabled(false);
        jobs_.cancel();
        jobs_.enqueue(tr("Reading"), [this] {
            return [this, file = file_, options = options_](const Progress& progress) {
                return [this, options, read = openPlan(file, options, progress)] {
                    const double factor = read.resolution / plan_.resolution;
                    tool_.rescale(factor);
                    plan_ = read;
                    showPlan(factor != 1);
                    ok_->setEnabled(plan_.hasScale && options == options_);
                };
            };
        });
    }

    void showPlan(bool refit) {
        shown_ = std::make_shared<const FloorPlan>(*plan_.floors.front().plan);
        const Box2 bounds = shown_->knownBounds();
        if (refit) {
            const Point2 corner = shown_->toMap({0, 0});
            map_->fit(
                boundsOf({{corner, shown_->toMap({1.0 * shown_->shades.width(), 1.0 * shown_->shades.height()})}}));
        }
        map_->setScaleBarShown(plan_.hasScale);
        map_->update();
        ok_->setEnabled(plan_.hasScale);
        length_->setEnabled(tool_.length() > 0);
        showScaled(length_, tool_.length());
        showScaled(resolution_, plan_.resolution);
        if (printed_ != nullptr) {
            showScaled(printed_, plan_.resolution / plan_.unitOnPaper);
        }
        QStringList lines;
        if (plan_.hasScale) {
            lines.append(
                tr("The floor measures %1 by %2.").arg(formatMetres(bounds.size().x), formatMetres(bounds.size().y)));
        } else {
            lines.append(tr("Enter the scale to continue."));
        }
        for (const std::string& warning : plan_.warnings) {
            lines.append(toQt(warning));
        }
        state_->setText(withUnitsAttached(lines.join('\n')));
    }

    std::filesystem::path file_;
    PlanFile plan_;
    PlanReadOptions options_;
    std::shared_ptr<const FloorPlan> shown_;
    PlanPicture picture_;
    MeasureTool tool_;
    MapView* map_;
    QLabel* state_;
    QDoubleSpinBox* length_ = nullptr;
    QDoubleSpinBox* resolution_ = nullptr;
    QDoubleSpinBox* printed_ = nullptr;
    QPushButton* ok_ = nullptr;
    JobRunner jobs_;
};

} // namespace

bool needsImportChoices(const PlanFile& plan) {
    return !plan.hasScale || !plan.layers.empty();
}

std::optional<PlanFile> askForImportChoices(QWidget* parent, const std::filesystem::path& file, PlanFile plan) {
    ImportDialog dialog(parent, file, std::move(plan));
    if (dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    return std::move(dialog.plan());
}

} // namespace thermarover::gui
