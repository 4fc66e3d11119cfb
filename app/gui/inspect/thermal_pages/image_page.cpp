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
#include "thermarover/csv_tables/thermal_tables.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/albums.hpp"

#include <QComboBox>
#include <QHBoxLayout>
#include <QMenu>
#include <QPushButton>

namespace thermarover::gui {
namespace {

QString nameOf(const Shot& shot, const ImageShape& shape) {
    const QStringList kindNames{ImagePage::tr("Spot %1"), ImagePage::tr("Box %1"), ImagePage::tr("Line %1")};
    const auto number = &shape - shot.shapes.data() + 1;
    return kindNames[static_cast<int>(shape.kind)].arg(number);
}

QString captionOf(const Shot& shot) {
    if (shot.simulated) {
        return toQt(shot.name) + ImagePage::tr(" (simulated)");
    }
    if (shot.image.facts.model.empty()) {
        return toQt(shot.name);
    }
    return toQt(shot.name) + ", " + toQt(shot.image.facts.model);
}

} // namespace

ImagePage::ImagePage(ScanView& view)
    : InspectPage(view),
      image_(new ImageView(tr("Image"))),
      side_(new ContentOrHint(image_, {tr("No images yet"), tr("Open a radiometric thermogram, or drop one here."),
                                       tr("Open thermograms…"), [this] { chooseThermograms(); }})),
      table_(new Table(tr("Images"), {tr("Image"), tr("Pixels"), tr("Taken"), tr("Placed in")})) {
    addButton(tr("Add thermograms…"),
              tr("Open FLIR JPEG, FFF or SEQ files, 16-bit or float TIFF or PNG files, or a CSV of temperatures"),
              [this] { chooseThermograms(); });
    addButtonBeside(tr("Add photos…"), tr("Photographs give the scan its colours"), [this] { choosePhotographs(); });
    albums_ =
        addChoice(tr("Older rounds"), tr("The images of older rounds are put away. Choose one to list them again"), {},
                  [this](int index) { takeOutAlbum(albums_->itemData(index).toString().toStdString()); });
    albums_->setPlaceholderText(tr("List the images of…"));
    addMeasuring();
    radiometry_ = new RadiometryRows(*this, session());
    posing_ = new PosingRows(*this, view);
    table_->onRowChosen(
        [this](int row) { session().document().select({.shot = session().project().shots.at(row).image.id}); });
    connect(image_, &ImageView::drawn, this, [this](const ImageShape& shape) {
        if (!posing_->takePixel(shape.to) && known_.image.facts.isThermal) {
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
            readout.profile = values;
            readout.length = static_cast<double>(values.size());
        }
    }
    if (const std::size_t known = statisticsOf(temperatures_.values()).count; known < temperatures_.values().size()) {
        lines.append(tr("%1 grey pixels have no temperature. If they had one before, the emissivity is too low for the "
                        "reflected temperature.")
                         .arg(formatCount(temperatures_.values().size() - known)));
    }
    if (temperatures_.empty()) {
        readout.text = tr("Thermograms are measured here.");
    } else {
        lines.append(tr("Whole image: %1").arg(describeTemperatures(statisticsOf(temperatures_.values()), display())));
        readout.text = lines.join('\n');
    }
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
        addButtonBeside(tr("Remove image"), tr("Remove the image from the project. Its file is not changed"), [this] {
            session().edit(tr("Remove image"), [&](Project& project) { std::erase(project.shots, known_); });
        });
    scale_ = new ScaleRows(*this, session(), tr("Pixels"));
}

void ImagePage::chooseThermograms() {
    const QString filter = fileFilter(tr("Thermograms"), patternsOf(FileKind::Thermogram));
    for (const QString& file : askForFiles(this, tr("Open"), {filter})) {
        openThermogram(session(), window(), toPath(file));
    }
}

void ImagePage::choosePhotographs() {
    const QString filter = fileFilter(tr("Photographs"), {"*.jpg", "*.jpeg", "*.png", "*.tif", "*.tiff", "*.bmp"});
    for (const QString& file : askForFiles(this, tr("Open"), {filter})) {
        openPhotograph(session(), toPath(file));
    }
}

void ImagePage::addSaving() {
    save_ = addButtonBeside(tr("Save"), tr("Save the picture, its measurements, or every pixel's temperature"), [] {});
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
        session().saveInBackground(
            askWhereToSave(this, tr("Save"), toQt(known_.name) + tr(" measurements") + ".csv", spreadsheetFilter()),
            [table = measurementsTable(temperatures_, known_.shapes, display())](
                const Project&, const auto& path, const Progress&) { table.save(path); });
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

/// The selected image, or else the one that is shown already, or else the newest.
Shot ImagePage::shotToShow() const {
    const Project& project = session().project();
    if (const Shot* selected = project.findShot(session().document().selection().shot)) {
        return *selected;
    }
    if (shot() != nullptr) {
        return *shot();
    }
    if (!project.shots.empty()) {
        return project.shots.back();
    }
    return {};
}

void ImagePage::showAlbums() {
    const QSignalBlocker quiet(albums_);
    albums_->clear();
    for (const Scan& scan : session().project().scans) {
        if (scan.album) {
            albums_->insertItem(0, toQt(scan.name), toQt(scan.id));
        }
    }
    albums_->setCurrentIndex(-1);
    setRowVisible(albums_, albums_->count() > 0);
}

void ImagePage::takeOutAlbum(const std::string& scan) {
    if (session().edit(tr("List a round's images"), [&](Project& project) { takeOutImages(project, scan); })) {
        session().document().select({.shot = session().project().shots.back().image.id});
    }
}

void ImagePage::showTemperatures() {
    constexpr int bins = 100;
    // An automatic colour scale ignores this share of the pixels at each end.
    constexpr double outlierShare = 0.001;
    ScaleRows::Kind kind = ScaleRows::Kind::None;
    temperatures_ = Grid<float>{};
    if (known_.image && known_.image.facts.isThermal) {
        kind = ScaleRows::Kind::Temperature;
        temperatures_ = temperaturesOf(*known_.image, known_.radiometry);
    }
    ValueRange range;
    if (const auto chosen = levels_.find(known_.image.id); chosen != levels_.end()) {
        range = chosen->second;
    } else {
        range = rangeOf(temperatures_.values(), outlierShare);
    }
    scale_->showValues(kind, tr("Temperature"), histogramOf(temperatures_.values(), bins), range);
}

void ImagePage::followDocument() {
    const Shot before = std::exchange(known_, shotToShow());
    if (!session().isReadable(known_.image)) {
        known_ = {};
    }
    showAlbums();
    const bool thermal = known_.image && known_.image.facts.isThermal;
    if (before.image != known_.image || before.radiometry != known_.radiometry || !thermal) {
        showTemperatures();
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
    int shownRow = -1;
    for (int row = 0; row < std::ssize(project.shots); ++row) {
        const Shot& each = project.shots[row];
        if (&each == shot()) {
            shownRow = row;
        }
        const Scan* placed = project.findScan(each.scan);
        table_->setRow(row,
                       {toQt(each.name), QString("%1 × %2").arg(each.image.facts.width).arg(each.image.facts.height),
                        toQt(each.image.facts.time).left(10), placed != nullptr ? toQt(placed->name) : tr("none")});
    }
    table_->fitColumns();
    table_->showSelectedRow(shownRow);
}

void ImagePage::showImage() {
    side_->showContent(static_cast<bool>(known_.image));
    if (known_.image) {
        ImageView::Content content{{}, captionOf(known_), std::nullopt, display().unit(), posing_->marks()};
        std::optional<ImageShape::Kind> tool;
        if (known_.image.facts.isThermal) {
            content.picture = pictureOf(temperatures_, scale_->scale());
            content.scale = scale_->legend().scale;
            tool = static_cast<ImageShape::Kind>(tool_->currentIndex());
        } else {
            content.picture = pictureOf(known_.image->photo);
        }
        if (posing_->isPairing()) {
            tool = ImageShape::Kind::Spot;
        } else {
            for (const ImageShape& shape : known_.shapes) {
                const Statistics statistics = statisticsOf(valuesUnder(temperatures_, shape));
                content.shapes.emplace_back(shape, nameOf(known_, shape) + ": " +
                                                       describeTemperatures(statistics, display()).section(", ", 0, 0));
            }
        }
        image_->showContent(std::move(content));
        image_->setTool(tool);
    }
    view().refreshReadout();
}

} // namespace thermarover::gui
