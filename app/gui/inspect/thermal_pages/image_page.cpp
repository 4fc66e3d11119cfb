#include "gui/inspect/thermal_pages/image_page.hpp"

#include "gui/inspect/scan_view/scale_rows.hpp"
#include "gui/inspect/thermal_pages/marking_rows.hpp"
#include "gui/inspect/thermal_pages/opening.hpp"
#include "gui/inspect/thermal_pages/pinning_rows.hpp"
#include "gui/inspect/thermal_pages/posing_rows.hpp"
#include "gui/inspect/thermal_pages/radiometry_rows.hpp"
#include "gui/inspect/thermal_pages/thumbnail_list.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/csv_tables/thermal_tables.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/albums.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSplitter>

namespace thermarover::gui {

ImagePage::ImagePage(ScanView& view)
    : InspectPage(view),
      photoView_(new ImageView(tr("Photograph"))),
      image_(new ImageView(tr("Image"))),
      list_(new ThumbnailList(view.session())) {
    auto* adding = new QMenu(this);
    adding->addAction(tr("A folder of thermograms…"), this, [this] {
        if (const QString folder = askForFolder(this, tr("Open a folder of thermograms")); !folder.isEmpty()) {
            openThermogramFolder(session(), window(), toPath(folder));
        }
    });
    adding->addAction(tr("Thermograms…"), this, &ImagePage::chooseThermograms);
    adding->addAction(tr("Photographs, to colour a scan…"), this, &ImagePage::choosePhotographs);
    addButton(tr("Add"), tr("Add thermograms or photographs to the project"), [] {})->setMenu(adding);
    addSaving();
    remove_ = addButtonBeside(
        tr("Remove"), tr("Remove the selected images from the project. Their files are not changed"), [this] {
            session().edit(tr("Remove images"), [chosen = list_->chosen()](Project& project) {
                std::erase_if(project.shots, [&](const Shot& each) { return has(chosen, each.image.id); });
            });
        });
    albums_ =
        addChoice(tr("Older rounds"), tr("The images of older rounds are put away. Choose one to list them again"), {},
                  [this](int index) { takeOutAlbum(albums_->itemData(index).toString().toStdString()); });
    albums_->setPlaceholderText(tr("List the images of…"));
    pinning_ = new PinningRows(*this, session());
    addMeasuring();
    marking_ = new MarkingRows(*this, session(), *image_);
    radiometry_ = new RadiometryRows(*this, session(), [this] { return list_->chosen(); });
    scale_ = new ScaleRows(*this, session(), tr("Pixels"));
    addLooks();
    posing_ = new PosingRows(*this, view);
    auto* beside = new QSplitter(Qt::Vertical);
    beside->addWidget(photoView_);
    beside->addWidget(pinning_->map());
    auto* pictures = new QSplitter;
    pictures->addWidget(image_);
    pictures->addWidget(beside);
    pictures->setChildrenCollapsible(false);
    pictures->setSizes({560, 440});
    side_ = new ContentOrHint(pictures, {tr("No images yet"),
                                         tr("Open a radiometric thermogram, or drop one or a folder of them here."),
                                         tr("Open thermograms…"), [this] { chooseThermograms(); }});
    connectImage();
    connect(&view, &ScanView::scansChanged, this, &ImagePage::followDocument);
    connect(&session().document(), &Document::selectionChanged, this, [this] {
        if (!session().document().selection().shot.empty()) {
            followDocument();
        }
    });
}

void ImagePage::connectImage() {
    connect(image_, &ImageView::drawn, this, [this](const ImageShape& shape) {
        if (pinning_->isLaying()) {
            pinning_->takePixel(shape.to);
        } else if (!posing_->takePixel(shape.to) && known_.image.facts.isThermal) {
            editShot(tr("Measure"), [&](Shot& measured) { measured.shapes.push_back(shape); });
            image_->select(static_cast<int>(known_.shapes.size()) - 1);
        }
    });
    connect(image_, &ImageView::changed, this, [this](int index, const ImageShape& shape) {
        if (pinning_->isLaying()) {
            pinning_->moveMark(index, shape.to);
        } else if (posing_->isPairing()) {
            posing_->moveMark(index, shape.to);
        } else {
            editShot(tr("Move measurement"), [&](Shot& measured) { measured.shapes.at(index) = shape; });
        }
    });
    connect(image_, &ImageView::deleted, this, [this](int index) {
        if (pinning_->isLaying()) {
            pinning_->removeMark(index);
        } else if (posing_->isPairing()) {
            posing_->removeMark(index);
        } else {
            editShot(tr("Delete measurement"),
                     [&](Shot& measured) { measured.shapes.erase(measured.shapes.begin() + index); });
        }
    });
    connect(scale_, &ScaleRows::changed, this, [this] {
        if (const ValueRange span{scale_->scale().low, scale_->scale().high};
            known_.image && !moistureMap() && span != automatic_) {
            session().edit(
                tr("Set the colour scale"), [&](Project& project) { shotCalled(project, known_.image.id).span = span; },
                true);
        }
        showImage();
    });
    connect(posing_, &PosingRows::changed, this, &ImagePage::showRowsAndImage);
    connect(pinning_, &PinningRows::changed, this, &ImagePage::showRowsAndImage);
    connect(marking_, &MarkingRows::changed, this, &ImagePage::showImage);
    connect(&session().document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Floors | Document::Network) && isVisible()) {
            followDocument();
        }
    });
}

QWidget* ImagePage::makeDetails() {
    auto* details = new QWidget;
    auto* row = new QHBoxLayout(details);
    row->setContentsMargins({});
    row->addWidget(list_, 3);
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

bool ImagePage::takePick(const Pick& pick) {
    return posing_->takePoint(pick.position);
}

void ImagePage::forgetPicks(bool all) {
    posing_->forget(all);
}

void ImagePage::addMeasuring() {
    tool_ = addChoice(tr("Measure"),
                      tr("Click the image for a spot, and drag for a box, a line or an ellipse. Click a polygon's "
                         "corners, and double-click the last. Drag a shape's edge to move it"),
                      {tr("Spot"), tr("Box"), tr("Line"), tr("Ellipse"), tr("Polygon")}, [this](int) { showImage(); });
    tool_->setCurrentIndex(1);
}

void ImagePage::addLooks() {
    looks_ = beginFolded(tr("View and note"));
    quantity_ = addChoice(
        tr("Show"), tr("The two maps need a placed image, and the conditions of its survey"),
        {tr("Temperature"), nameOf(MoistureMap::SurfaceHumidity), nameOf(MoistureMap::TemperatureFactor)}, [this](int) {
            showTemperatures();
            showImage();
        });
    photoMode_ = addChoice(tr("Photograph"), tr("Show the camera's own photograph"),
                           {tr("Hidden"), tr("Beside"), tr("Faintly over it"), tr("Strongly over it")},
                           [this](int) { showImage(); });
    extremes_ = addSwitch(tr("Mark minimum and maximum"), tr("Of each area, or else of the whole image"),
                          [this](bool) { showImage(); });
    overlay_ = addSwitch(tr("Overlay the plan or scan"),
                         tr("Green dots show the plan's edges or level lines on the scan, to check the image's place"),
                         [this](bool) { showImage(); });
    note_ = addText(tr("Image's note"), tr("It stands under the image in the report"), [this](const QString& text) {
        editShot(tr("Annotate image"), [&](Shot& noted) { noted.note = text.toStdString(); });
    });
    addButton(tr("Turn"), tr("Turn the selected images clockwise"), [this] {
        session().edit(tr("Turn images"), [this](Project& project) {
            for (const std::string& id : list_->chosen()) {
                turnShot(project, id, 1);
            }
        });
    });
    clear_ = addButtonBeside(tr("Clear"), tr("Remove this image's measurements, and its own colour scale"), [this] {
        editShot(tr("Clear measurements"), [](Shot& measured) {
            measured.shapes.clear();
            measured.span.reset();
        });
    });
    endFolded();
}

bool ImagePage::measures() const {
    return !posing_->isPairing() && !pinning_->isLaying();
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

void ImagePage::followDocument() {
    const Shot before = std::exchange(known_, shotToShow());
    if (!session().isReadable(known_.image)) {
        known_ = {};
    }
    showAlbums();
    const bool thermal = known_.image && known_.image.facts.isThermal;
    const SurveyConditions conditions = std::exchange(conditions_, conditionsOf(session().project(), known_));
    const bool isOtherSpan =
        known_.span != before.span && known_.span != ValueRange{scale_->scale().low, scale_->scale().high};
    if (before.image != known_.image) {
        photo_ = {};
    }
    if (before.image != known_.image || before.radiometry != known_.radiometry || before.shapes != known_.shapes ||
        conditions != conditions_ || isOtherSpan || !thermal) {
        showTemperatures();
    }
    scale_->refresh();
    scale_->histogram()->setVisible(thermal);
    setRowVisible(tool_, thermal);
    remove_->setEnabled(static_cast<bool>(known_.image));
    save_->setEnabled(thermal);
    clear_->setEnabled(!known_.shapes.empty() || known_.span);
    looks_->setVisible(thermal);
    quantity_->setEnabled(conditions_.leastSurfaceTemperature().has_value());
    photoMode_->setEnabled(thermal && (!known_.image->photo.empty() || !known_.image->packedPhoto.empty()));
    overlay_->setEnabled(known_.T_scan_camera.has_value());
    note_->setText(toQt(known_.note));
    radiometry_->showShot(known_);
    posing_->showShot(known_);
    list_->showShots(known_.image.id);
    showRowsAndImage();
}

void ImagePage::showRowsAndImage() {
    pinning_->showShot(known_, !posing_->showsScan());
    marking_->showShot(known_, measures());
    showImage();
}

} // namespace thermarover::gui
