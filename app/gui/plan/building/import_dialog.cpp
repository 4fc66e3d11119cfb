#include "gui/plan/building/import_dialog.hpp"

#include "gui/plan/building/sheet_tools.hpp"
#include "gui/plan/editor/mark_tools.hpp"
#include "gui/session/account_view.hpp"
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
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

class ImportDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ImportDialog)

public:
    ImportDialog(QWidget* parent, std::filesystem::path file, PlanFile plan)
        : QDialog(parent),
          file_(std::move(file)),
          plan_(std::move(plan)),
          tool_([this] { takeMeasurement(); }),
          layerTool_(plan_.layers, [this](const LayerSummary& layer) { askForRole(layer); }),
          cropTool_(&Colours::selection, [this](const Polyline& corners) { setCrop(boundsOf(corners)); }),
          map_(new MapView([this](Canvas& canvas) { picture_.draw(canvas, shown_); })),
          state_(makeNote()) {
        setWindowTitle(tr("Open %1").arg(toQt(file_.filename())));
        resize(1160, 640);
        map_->setTool(&tool_);
        auto* form = new Form;
        form->setMinimumWidth(360);
        addToolRows(*form);
        addScaleRows(*form);
        addCleanUpRows(*form);
        lettering_->setAccessibleName(tr("Text on the sheet"));
        showLettering();
        auto* tabs = new QTabWidget;
        tabs->setAccessibleName(tr("Parts of the sheet"));
        tabs->addTab(form, tr("Scale"));
        tabs->addTab(layers_, tr("Lines"));
        tabs->addTab(lettering_, tr("Text"));
        tabs->addTab(account_, tr("What was read"));
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        ok_ = buttons->button(QDialogButtonBox::Ok);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* grid = new QGridLayout(this);
        grid->addWidget(map_, 0, 0, 3, 1);
        grid->addWidget(tabs, 0, 1);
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
        if (plan_.proposedScale) {
            setResolution(plan_.proposedScale->resolution);
        }
    }

    PlanFile& plan() { return plan_; }

private:
    /// In the order of LayerRole.
    static QStringList roleNames() {
        return {tr("Walls"), tr("Doors"), tr("Nothing"), tr("Obstacles"), tr("Windows"), tr("Judge each line")};
    }

    void addToolRows(Form& form) {
        form.addChoice(tr("On the sheet"), tr("What the pointer does on the sheet"),
                       {tr("Measure a length"), tr("Say what lines are"), tr("Crop to one plan")}, [this](int choice) {
                           map_->setTool(std::array<MapTool*, 3>{&tool_, &layerTool_, &cropTool_}.at(choice));
                       });
        uncrop_ =
            form.addButton(tr("Use the whole sheet"), tr("Take the crop back"), [this] { setCrop(std::nullopt); });
    }

    void setCrop(const std::optional<Box2>& box) {
        if (!plan_.hasScale) {
            state_->setText(tr("Enter the scale first."));
            return;
        }
        options_.crop = box;
        reread();
    }

    void setRole(const std::string& layer, int role) {
        options_.layers[layer] = static_cast<LayerRole>(role);
        reread();
    }

    void askForRole(const LayerSummary& layer) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction(plainMenuText(tr("Lines like this (%1) are").arg(toQt(layer.name))))->setEnabled(false);
        for (int role = 0; role < roleNames().size(); ++role) {
            QAction* action =
                menu->addAction(roleNames().at(role), this, [this, name = layer.name, role] { setRole(name, role); });
            action->setCheckable(true);
            action->setChecked(role == static_cast<int>(layer.role));
        }
        menu->popup(QCursor::pos());
    }

    /// Each line once, and those of the first reading stay: it has read the title block too.
    void showLettering() {
        for (const std::string& line : plan_.lettering) {
            if (const QString text = toQt(line).simplified(); !text.isEmpty() && shownLettering_.insert(text).second) {
                lettering_->addItem(text);
            }
        }
    }

    void addScaleRows(Form& form) {
        form.addHeading(tr("Scale"));
        if (plan_.proposedScale) {
            form.addNote(
                tr("The scale is proposed from %1. To check it, click both ends of something whose length you know.")
                    .arg(toQt(plan_.proposedScale->reason)));
        } else if (plan_.hasScale) {
            form.addNote(tr("To check or correct the scale, click both ends of something whose length you know."));
        } else {
            form.addNote(
                tr("Click both ends of something whose length you know, the longer the better. Scroll to zoom."));
        }
        length_ = form.addNumber(tr("Known length"), tr("The true distance between the two points"),
                                 {0, 1e5, 0.5, 3, tr("m")},
                                 [this](double metres) { setResolution(plan_.resolution * metres / tool_.length()); });
        length_->setSpecialValueText(tr("Not measured"));
        feet_ = form.addText(tr("Or in feet"), tr("The same distance in feet and inches, such as 12' 6\""),
                             [this](const QString& typed) {
                                 const std::string text = typed.toStdString();
                                 if (const auto metres =
                                         parseLength(text) ? parseLength(text) : parseLength(text + " ft")) {
                                     setResolution(plan_.resolution * *metres / tool_.length());
                                 } else if (!typed.isEmpty()) {
                                     state_->setText(tr("Write the length like 12.5, 12' 6\" or 150 in."));
                                 }
                             });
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
                               options_.layers.clear();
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
    }

    void addLayerRows(Form& form) {
        if (plan_.layers.empty()) {
            form.addNote(
                tr("The layers or pens of a vector drawing are listed here, once it has a scale. A picture has none."));
        }
        std::vector<LayerSummary> layers = plan_.layers;
        std::erase_if(layers, [](const LayerSummary& layer) { return layer.shapes == 0; });
        std::ranges::stable_sort(layers, std::greater(), &LayerSummary::shapes);
        for (const LayerSummary& layer : layers) {
            const QString label = fontMetrics().elidedText(toQt(layer.name), Qt::ElideLeft, 170);
            form.addChoice(label, plainToolTip(tr("%1: %2 shapes").arg(toQt(layer.name)).arg(layer.shapes)),
                           roleNames(), static_cast<int>(layer.role),
                           [this, name = layer.name](int role) { setRole(name, role); });
        }
    }

    /// Without a scale the fields show their lowest value, which reads as not known.
    void showScaled(QDoubleSpinBox* field, double value) const { showValue(field, plan_.hasScale ? value : 0); }

    void takeMeasurement() {
        length_->setEnabled(tool_.length() > 0);
        feet_->setEnabled(length_->isEnabled());
        feet_->clear();
        showScaled(length_, tool_.length());
        if (length_->isEnabled()) {
            length_->setFocus();
            length_->selectAll();
        }
    }

    void setResolution(double metres) {
        if (metres > 0 && std::isfinite(metres)) {
            if (options_.crop) {
                const double factor = metres / options_.resolution.value_or(plan_.resolution);
                options_.crop = {options_.crop->min * factor, options_.crop->max * factor};
            }
            options_.resolution = metres;
            reread();
        }
    }

    void reread() {
        ok_->setEnabled(false);
        uncrop_->setEnabled(options_.crop.has_value());
        jobs_.cancel();
        jobs_.enqueue(tr("Reading"), [this] {
            return [this, file = file_, options = options_](const Progress& progress) {
                return [this, options, read = openPlan(file, options, progress)] {
                    const double factor = read.resolution / plan_.resolution;
                    tool_.rescale(factor);
                    plan_ = read;
                    showPlan(factor != 1 || options.crop != std::exchange(shownCrop_, options.crop));
                    showLettering();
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
        account_->showAccount(plan_.account);
        layers_->refill([this] { addLayerRows(*layers_); });
        ok_->setEnabled(plan_.hasScale);
        uncrop_->setEnabled(options_.crop.has_value());
        length_->setEnabled(tool_.length() > 0);
        feet_->setEnabled(length_->isEnabled());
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
    LayerTool layerTool_;
    AreaTool cropTool_;
    MapView* map_;
    QLabel* state_;
    QDoubleSpinBox* length_ = nullptr;
    QDoubleSpinBox* resolution_ = nullptr;
    QDoubleSpinBox* printed_ = nullptr;
    QLineEdit* feet_ = nullptr;
    Form* layers_ = new Form;
    AccountView* account_ = new AccountView;
    QListWidget* lettering_ = new QListWidget;
    std::set<QString> shownLettering_;
    std::optional<Box2> shownCrop_;
    QPushButton* uncrop_ = nullptr;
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
