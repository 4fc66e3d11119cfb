#include "gui/inspect/thermal_pages/image_page.hpp"

#include "gui/inspect/scan_view/scale_rows.hpp"
#include "gui/inspect/thermal_pages/opening.hpp"
#include "gui/inspect/thermal_pages/posing_rows.hpp"
#include "gui/inspect/thermal_pages/radiometry_rows.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/image_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QComboBox>
#include <QHBoxLayout>
#include <QMenu>
#include <QPushButton>

namespace thermarover::gui {
namespace {

QString nameOf(const Shot& shot, const ImageShape& shape) {
    return QStringList{ImagePage::tr("Spot %1"), ImagePage::tr("Box %1"),
                       ImagePage::tr("Line %1")}[static_cast<int>(shape.kind)]
        .arg(&shape - shot.shapes.data() + 1);
}

} // namespace

ImagePage::ImagePage(ScanView& view)
    : InspectPage(view),
      image_(new ImageView(tr("Image"))),
      side_(new ContentOrHint(image_, {tr("No images yet"), tr("Open a radiometric thermogram, or drop one here."),
                                       tr("Open thermograms…"), [this] { chooseFiles(true); }})),
      table_(new Table(tr("Images"), {tr("Image"), tr("Pixels"), tr("Taken"), tr("Placed in")})) {
    addButton(tr("Add thermograms…"), tr("FLIR JPEG, FFF or SEQ; 16-bit or float TIFF or PNG; a CSV of temperatures"),
              [this] { chooseFiles(true); });
    addButtonBeside(tr("Add photos…"), tr("Photographs give the scan its colours"), [this] { chooseFiles(false); });
    addMeasuring();
    radiometry_ = new RadiometryRows(*this, session());
    posing_ = new PosingRows(*this, view);
    table_->onRowChosen(
        [this](int row) { session().document().select({.shot = session().project().shots.at(row).image.id}); });
    connect(image_, &ImageView::drawn, this, [this](const ImageShape& shape) {
        if (!posing_->takePixel(shape.to) && known_.image->isThermal()) {
            editShot(tr("Measure"), [&](Shot& measured) { measured.shapes.push_back(shape); });
        }
    });
    connect(scale_, &ScaleRows::changed, this, [this] {
        levels_[known_.image.id] = {scale_->scale().low, scale_->scale().high};
        showImage();
    });
    connect(posing_, &PosingRows::changed, this, &ImagePage::showImage);
    connect(&view, &ScanView::scansChanged, this, &ImagePage::followDocument);
    connect(&session().document(), &Document::selectionChanged, this, [this] {
        if (!session().document().selection().shot.empty()) {
            followDocument();
        }
    });
}

QWidget* ImagePage::makeDetails() {
    auto* details = new QWidget;
    auto* row = new QHBoxLayout(details);
    row->setContentsMargins({});
    row->addWidget(table_, 3);
    row->addWidget(scale_->histogram(), 2);
    return details;
}

QWidget* ImagePage::makeSide() {
    return side_;
}

InspectPage::Layout ImagePage::centreLayout() const {
    return posing_->showsScan() ? Layout::Both : Layout::Side;
}

std::vector<Annotation> ImagePage::annotations() const {
    return posing_->annotations();
}

Readout ImagePage::readout() const {
    Readout readout;
    QStringList lines;
    for (const ImageShape& shape : known_.shapes) {
        const std::vector<float> values = valuesUnder(temperatures_, shape);
        lines.prepend(nameOf(known_, shape) + ": " + describeTemperatures(statisticsOf(values), display()));
        if (shape.kind == ImageShape::Kind::Line) {
            std::tie(readout.profile, readout.length) = std::pair(values, static_cast<double>(values.size()));
        }
    }
    if (const std::size_t known = statisticsOf(temperatures_.values()).count; known < temperatures_.values().size()) {
        lines.append(tr("%1 grey pixels have no temperature. If they had one before, the emissivity is too low for the "
                        "reflected temperature.")
                         .arg(formatCount(temperatures_.values().size() - known)));
    }
    readout.text = temperatures_.empty()
                       ? tr("Thermograms are measured here.")
                       : (lines << tr("Whole image: %1")
                                       .arg(describeTemperatures(statisticsOf(temperatures_.values()), display())))
                             .join('\n');
    return readout;
}

bool ImagePage::takePick(const Pick& pick) {
    return posing_->takePoint(pick.position);
}

void ImagePage::forgetPicks(bool all) {
    posing_->forget(all);
}

void ImagePage::addMeasuring() {
    tool_ = addChoice(tr("Measure"), tr("Click the image for a spot; drag for a box or a line"),
                      {tr("Spot"), tr("Box"), tr("Line")}, [this](int) { showImage(); });
    tool_->setCurrentIndex(1);
    clear_ = addButton(tr("Clear"), tr("Remove this image's measurements"),
                       [this] { editShot(tr("Clear measurements"), [](Shot& measured) { measured.shapes.clear(); }); });
    addSaving();
    remove_ =
        addButtonBeside(tr("Remove image"), tr("Take the image out of the project. Its file is not touched"), [this] {
            session().edit(tr("Remove image"), [&](Project& project) { std::erase(project.shots, known_); });
        });
    scale_ = new ScaleRows(*this, session(), tr("Pixels"));
}

void ImagePage::chooseFiles(bool thermal) {
    const QString filter =
        thermal ? fileFilter(tr("Thermograms"), patternsOf(FileKind::Thermogram))
                : fileFilter(tr("Photographs"), {"*.jpg", "*.jpeg", "*.png", "*.tif", "*.tiff", "*.bmp"});
    for (const QString& file : askForFiles(this, tr("Open"), {filter})) {
        if (thermal) {
            openThermogram(session(), window(), toPath(file));
        } else {
            openPhotograph(session(), toPath(file));
        }
    }
}

void ImagePage::addSaving() {
    save_ = addButtonBeside(tr("Save"), tr("The picture, its measurements, or every pixel's temperature"), [] {});
    auto* menu = new QMenu(save_);
    save_->setMenu(menu);
    const auto ask = [this](const QString& suffix, const QString& kind) {
        return askWhereToSave(this, tr("Save"), toQt(known_.name) + suffix + '.' + kind.toLower(),
                              fileFilter(kind, {"*." + kind.toLower()}));
    };
    menu->addAction(tr("Picture as shown…"), this, [=, this] {
        session().saveInBackground(ask({}, "PNG"),
                                   [picture = image_->grab().toImage()](const Project&, const auto& path,
                                                                        const Progress&) { writePng(picture, path); });
    });
    menu->addAction(tr("Measurements…"), this, [=, this] {
        session().saveInBackground(ask(tr(" measurements"), "CSV"),
                                   [text = measurementsCsv(temperatures_, known_.shapes, display())](
                                       const Project&, const auto& path, const Progress&) { writeFile(path, text); });
    });
    menu->addAction(tr("Every pixel, in °C…"), this, [=, this] {
        session().saveInBackground(ask({}, "CSV"),
                                   [values = temperatures_](const Project&, const auto& path, const Progress&) {
                                       writeTemperatureTable(values, path);
                                   });
    });
}

void ImagePage::editShot(const QString& description, const std::function<void(Shot&)>& change) {
    session().edit(description, [&](Project& project) { change(shotCalled(project, known_.image.id)); });
}

void ImagePage::followDocument() {
    const Project& project = session().project();
    const Shot* wanted = project.findShot(session().document().selection().shot);
    wanted = wanted != nullptr ? wanted : shot();
    const Shot before = std::exchange(known_, wanted != nullptr       ? *wanted
                                              : project.shots.empty() ? Shot{}
                                                                      : project.shots.back());
    const bool thermal = known_.image && known_.image->isThermal();
    if (before.image != known_.image || before.radiometry != known_.radiometry || !thermal) {
        temperatures_ = thermal ? temperaturesOf(*known_.image, known_.radiometry) : Grid<float>{};
        scale_->showValues(thermal ? ScaleRows::Kind::Temperature : ScaleRows::Kind::None, tr("Temperature"),
                           histogramOf(temperatures_.values(), 100),
                           levels_.contains(known_.image.id) ? levels_.at(known_.image.id)
                                                             : rangeOf(temperatures_.values(), 0.001));
    }
    scale_->refresh();
    scale_->histogram()->setVisible(thermal);
    setRowVisible(tool_, thermal);
    setRowVisible(remove_, static_cast<bool>(known_.image));
    save_->setEnabled(thermal);
    clear_->setEnabled(!known_.shapes.empty());
    radiometry_->showShot(known_);
    posing_->showShot(known_);
    fillTable();
    showImage();
}

void ImagePage::fillTable() {
    const Project& project = session().project();
    const QSignalBlocker quiet(table_);
    table_->keepRows(static_cast<int>(project.shots.size()));
    for (int row = 0; row < std::ssize(project.shots); ++row) {
        const Shot& each = project.shots[row];
        const Scan* placed = project.findScan(each.scan);
        table_->setRow(row, {toQt(each.name), QString("%1 × %2").arg(each.image->width()).arg(each.image->height()),
                             toQt(each.image->time).left(10), placed != nullptr ? toQt(placed->name) : tr("none")});
    }
    table_->fitColumns();
    table_->showSelectedRow(shot() != nullptr ? static_cast<int>(shot() - project.shots.data()) : -1);
}

void ImagePage::showImage() {
    side_->showContent(static_cast<bool>(known_.image));
    if (known_.image) {
        const bool thermal = known_.image->isThermal();
        ImageView::Content content{
            thermal ? pictureOf(temperatures_, scale_->scale()) : pictureOf(known_.image->photo),
            toQt(known_.name) + (known_.simulated              ? tr(" (simulated)")
                                 : known_.image->model.empty() ? QString()
                                                               : ", " + toQt(known_.image->model)),
            thermal ? std::optional(scale_->legend().scale) : std::nullopt, display().unit(), posing_->marks()};
        for (const ImageShape& shape : posing_->isPairing() ? std::span<const ImageShape>() : known_.shapes) {
            const Statistics statistics = statisticsOf(valuesUnder(temperatures_, shape));
            content.shapes.emplace_back(shape, nameOf(known_, shape) + ": " +
                                                   describeTemperatures(statistics, display()).section(", ", 0, 0));
        }
        image_->showContent(std::move(content));
        image_->setTool(posing_->isPairing() ? std::optional(ImageShape::Kind::Spot)
                        : thermal            ? std::optional(static_cast<ImageShape::Kind>(tool_->currentIndex()))
                                             : std::nullopt);
    }
    view().restate();
}

} // namespace thermarover::gui
