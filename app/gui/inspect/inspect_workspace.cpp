#include "gui/inspect/inspect_workspace.hpp"

#include "gui/common/empty_view.hpp"
#include "gui/common/form.hpp"
#include "gui/common/text.hpp"
#include "gui/common/theme.hpp"
#include "gui/plots/histogram_plot.hpp"
#include "gui/session/file_dialogs.hpp"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

constexpr int ceilingSteps = 100;

} // namespace

InspectWorkspace::InspectWorkspace(Session& session)
    : session_(session), viewport_(new Viewport), histogram_(new HistogramPlot) {
    pages_ = {new ContentOrHint(makeCentre(),
                                {tr("No scan yet"), tr("Open a point cloud, or drop one here, to see it in 3D."),
                                 tr("Open a scan…"), [this] { chooseFiles(); }}),
              new ContentOrHint(makeProperties(), {.text = tr("A scan's colours and measurements are shown here.")}),
              new ContentOrHint(histogram_, {.text = tr("A scan's histogram is shown here.")})};
    setParts({tr("Inspect"), icon("inspect"), pages_[0], pages_[1], pages_[2]});
    connect(&session.document(), &Document::changed, this, &InspectWorkspace::followDocument);
    connect(&session.document(), &Document::selectionChanged, this, &InspectWorkspace::followDocument);
    connect(viewport_, &Viewport::picked, this, &InspectWorkspace::showPicked);
}

QStringList InspectWorkspace::filePatterns() const {
    return patternsOf(FileKind::Cloud);
}

void InspectWorkspace::openFile(const std::filesystem::path& file) {
    const auto add = [file](Project& project, const Progress& progress) {
        project.scans.push_back(
            {file.stem().string(), Asset<PointCloud>::of(FormatRegistry::installed().readCloud(file, progress))});
        project.name = project.name.empty() ? file.stem().string() : project.name;
        return Warnings{};
    };
    session_.editInBackground(tr("Open scan"), add, [this, file] {
        session_.document().select({.scan = session_.project().scans.back().cloud.id});
        Q_EMIT fileOpened(file);
    });
}

QWidget* InspectWorkspace::makeCentre() {
    auto* bar = new QToolBar;
    const auto addView = [&](const QString& text, const QString& tip, const QKeySequence& key, StandardView view) {
        bar->addAction(text, key, this, [this, view] { viewport_->setView(view); })
            ->setToolTip(QString("%1 (%2)").arg(tip, key.toString()));
    };
    addView(tr("Corner"), tr("Look from above a corner"), Qt::Key_1, StandardView::Corner);
    addView(tr("Top"), tr("Look straight down"), Qt::Key_2, StandardView::Top);
    addView(tr("Front"), tr("Look along y"), Qt::Key_3, StandardView::Front);
    addView(tr("Side"), tr("Look along x"), Qt::Key_4, StandardView::Side);
    bar->addSeparator();
    bar->addAction(icon("fit"), tr("Show all (F)"), Qt::Key_F, viewport_, &Viewport::showAll);
    bar->setIconSize({20, 20});
    QLabel* help = makeNote(tr("Drag to orbit, right-drag to pan, scroll to zoom"));
    help->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    help->setWordWrap(false);
    help->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    help->setContentsMargins(0, 0, 8, 0);
    bar->addWidget(help);

    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar);
    column->addWidget(viewport_, 1);
    return centre;
}

QWidget* InspectWorkspace::makeProperties() {
    form_ = new Form;
    form_->addHeading(tr("Scan"));
    name_ = form_->addText(tr("Name"), tr("What the scan is called in the project"), [this](const QString& name) {
        editScan(tr("Rename scan"), [&](auto&, auto scan) { scan->name = name.toStdString(); });
    });
    points_ = form_->addFact(tr("Points"));
    size_ = form_->addFact(tr("Size"));
    form_->addButton(tr("Remove from project"), tr("The file that it came from is not touched"),
                     [this] { editScan(tr("Remove scan"), [](auto& scans, auto scan) { scans.erase(scan); }); });

    form_->addHeading(tr("Display"));
    choice_ = form_->addChoice(tr("Colour by"), tr("What the colours stand for"), {}, [this](int) { recolour(); });
    const auto setRange = [this](double) {
        if (high_->value() > low_->value()) {
            recolour(ValueRange{low_->value(), high_->value()});
        } else {
            Q_EMIT session_.status(tr("The highest value of the colour scale must be above the lowest."));
        }
    };
    high_ = form_->addNumber(tr("Highest"), tr("The value at the top of the colour scale"), {-1e15, 1e15}, setRange);
    low_ = form_->addNumber(tr("Lowest"), tr("The value at the bottom of the colour scale"), {-1e15, 1e15}, setRange);
    const auto setPointSize = [this](double size) { viewport_->setPointSize(size); };
    form_
        ->addNumber(tr("Point size"), tr("Larger points close the gaps in a sparse scan"), {1, 10, 1, 0, tr("px")},
                    setPointSize)
        ->setValue(2);
    ceiling_ = new QSlider(Qt::Horizontal);
    ceiling_->setRange(0, ceilingSteps);
    connect(ceiling_, &QSlider::valueChanged, this, [this](int step) {
        viewport_->setCeiling(
            step == ceilingSteps ? infinity : std::lerp(bounds_.min[2], bounds_.max[2], 1.0 * step / ceilingSteps));
    });
    form_->addRow(tr("Show up to"), tr("Slide to the left to cut away the ceiling and look inside"), ceiling_);

    form_->addHeading(tr("Picked point"));
    picked_ = form_->addNote();
    picked_->setAccessibleName(tr("Picked point"));
    picked_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return form_;
}

void InspectWorkspace::followDocument() {
    const Project& project = session_.project();
    const Scan* scan = project.findScan(session_.document().selection().scan);
    scan = scan != nullptr ? scan : project.findScan(cloud_.id);
    scan = scan != nullptr || project.scans.empty() ? scan : &project.scans.back();
    for (ContentOrHint* page : pages_) {
        page->showContent(scan != nullptr);
    }
    name_->setText(scan != nullptr ? toQt(scan->name) : QString());
    if (const Asset<PointCloud> wanted = scan != nullptr ? scan->cloud : Asset<PointCloud>{}; wanted != cloud_) {
        cloud_ = wanted;
        showScan();
    }
}

void InspectWorkspace::showScan() {
    viewport_->showCloud(nullptr, {}, {});
    if (!cloud_) {
        return;
    }
    bounds_ = boundsOf(*cloud_);
    const auto extent = [&](int axis) { return formatNumber(bounds_.max[axis] - bounds_.min[axis], 2); };
    points_->setText(formatCount(cloud_->size()));
    size_->setText(tr("%1 × %2 × %3 m").arg(extent(0), extent(1), extent(2)));
    choice_->clear();
    choice_->addItems(colouringChoices(*cloud_));
    choice_->setCurrentIndex(defaultColouring(*cloud_));
    ceiling_->setValue(ceilingSteps);
    showPicked(-1);
    recolour();
}

void InspectWorkspace::recolour(std::optional<ValueRange> range) {
    constexpr std::size_t mostPointsAtOnce = 500'000;
    if (cloud_->size() <= mostPointsAtOnce) {
        showColouring(colourCloud(*cloud_, choice_->currentIndex(), range));
        return;
    }
    session_.runInBackground(tr("Colouring"), [this, cloud = cloud_, choice = choice_->currentIndex(),
                                               range](const Project&, const Progress&) {
        return [this, cloud, colouring = std::make_shared<Colouring>(colourCloud(*cloud, choice, range))] {
            if (cloud == cloud_) {
                showColouring(*colouring);
            }
        };
    });
}

void InspectWorkspace::showColouring(const Colouring& colouring) {
    const ColourScale& scale = colouring.legend.scale;
    viewport_->showCloud(cloud_.data, colouring.colours,
                         colouring.trueColour ? std::nullopt : std::optional(colouring.legend));
    histogram_->showHistogram(colouring.histogram, colouring.legend.title, scale);
    const int magnitude =
        static_cast<int>(std::floor(std::log10(colouring.histogram.range.high - colouring.histogram.range.low)));
    for (const auto& [field, value] : {std::pair(low_, scale.low), std::pair(high_, scale.high)}) {
        const QSignalBlocker quiet(field);
        field->setDecimals(std::clamp(2 - magnitude, 0, 9));
        field->setSingleStep(std::pow(10, magnitude - 1));
        field->setValue(value);
        form_->setRowVisible(field, !colouring.trueColour);
    }
}

void InspectWorkspace::showPicked(qint64 point) {
    picked_->setForegroundRole(point < 0 ? QPalette::PlaceholderText : QPalette::WindowText);
    if (point < 0) {
        picked_->setText(tr("Click a point to read its position and values. Double-click it to turn round it."));
        return;
    }
    QStringList lines;
    for (int axis = 0; axis < 3; ++axis) {
        lines.append(QString("%1: %2").arg(QString("xyz"[axis]), formatMetres(cloud_->position(point)[axis], 3)));
    }
    for (const ScalarField& field : cloud_->fields) {
        lines.append(QString("%1: %2").arg(toQt(field.name), QLocale().toString(field.values[point])));
    }
    picked_->setText(lines.join('\n'));
}

void InspectWorkspace::editScan(const QString& description,
                                const std::function<void(std::vector<Scan>&, std::vector<Scan>::iterator)>& change) {
    session_.edit(description, [&](Project& project) {
        change(project.scans, std::find_if(project.scans.begin(), project.scans.end(),
                                           [&](const Scan& scan) { return scan.cloud == cloud_; }));
    });
}

} // namespace thermarover::gui
