#include "gui/inspect/thermal_pages/opening.hpp"

#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/inspection_jobs/images.hpp"

#include <QComboBox>
#include <QCoreApplication>
#include <QDoubleSpinBox>
#include <QInputDialog>
#include <QLabel>

namespace thermarover::gui {
namespace {

/// Ends a reading before it is shown, because the user must first say which frame.
struct SeveralFrames : InputError {
    explicit SeveralFrames(int count) : InputError("the file has several frames", "Choose one."), frames(count) {}

    int frames;
};

struct Opening {
    Q_DECLARE_TR_FUNCTIONS(Opening)

public:
    void start() const {
        const auto read = [self = *this](Project& project, Account& account, const Progress&) {
            addThermogram(project, self.file, self.options, account);
            if (const int frames = project.shots.back().image->frames; frames > 1 && !self.frameChosen) {
                throw SeveralFrames(frames);
            }
            return Session::ResultEdit();
        };
        const auto show = [self = *this] {
            self.session->document().select({.shot = self.session->project().shots.back().image.id});
            if (self.done) {
                self.done();
            }
        };
        const auto ask = [self = *this](const std::exception_ptr& error) {
            try {
                std::rethrow_exception(error);
            } catch (const ScaleInDoubt& doubt) {
                self.askForScale(toQt(doubt.cause()), doubt.values());
            } catch (const SeveralFrames& several) {
                self.askForFrame(several.frames);
            } catch (const InputError&) {
                return false;
            }
            return true;
        };
        importWithReview(*session, parent, {tr("Open thermogram"), file, read, show, {}, ask});
    }

    void askForFrame(int frames) const {
        Opening next = *this;
        next.options.frame =
            QInputDialog::getInt(parent, tr("Open thermogram"), tr("The file has %1 frames. Open frame:").arg(frames),
                                 1, 1, frames, 1, &next.frameChosen);
        if (next.frameChosen) {
            next.start();
        }
    }

    void askForScale(const QString& doubt, const ValueRange& values) const {
        // A survey's files come from one camera, so the last answer is offered again.
        static TemperatureScale last{0.01};
        auto* form = new Form;
        form->addNote(tr("In %1 %2. The camera's manual gives its scale.").arg(toQt(file.filename()), doubt));
        QDoubleSpinBox* factor = form->addNumber(
            tr("Scale per count"), tr("The scale is often 0.01, 0.04 or 0.1 K per count, or 1 for whole kelvin"),
            {1e-6, 1000, 0.01, 6, tr("K")}, [](double) {});
        QDoubleSpinBox* offset = form->addNumber(
            tr("Offset"),
            tr("The offset is the temperature of count 0: −273.15 °C if the counts start at absolute zero"),
            {-1e6, 1e6, 1, 2, tr("°C")}, [](double) {});
        const auto preview = [=, note = form->addNote(" ")] {
            const auto shown = [&](double value) { return formatNumber(value * factor->value() + offset->value(), 1); };
            note->setText(tr("The image then ranges from %1 to %2 °C.").arg(shown(values.low), shown(values.high)));
        };
        for (QDoubleSpinBox* field : {factor, offset}) {
            field->setKeyboardTracking(true);
            QObject::connect(field, &QDoubleSpinBox::valueChanged, form, preview);
        }
        // The first usual scale is offered that puts the coldest pixel within this of 0 °C.
        constexpr double likelyCelsius = 80;
        const auto isLikely = [&](const TemperatureScale& scale) {
            return std::abs(values.low * scale.factor + scale.offset) < likelyCelsius;
        };
        const std::array<TemperatureScale, 5> usual{last, {0.01}, {0.04}, {0.1}, {1}};
        const auto* likely = std::find_if(usual.begin(), usual.end(), isLikely);
        const TemperatureScale offered = likely != usual.end() ? *likely : last;
        factor->setValue(offered.factor);
        offset->setValue(offered.offset);
        preview();
        const auto take = [&] {
            Opening next = *this;
            next.options.scale = last = {factor->value(), offset->value()};
            next.start();
        };
        runFormDialog(parent, tr("Open thermogram"), form, tr("Open"), take);
    }

    Session* session;
    QWidget* parent;
    std::filesystem::path file;
    std::function<void()> done;
    ThermogramOptions options;
    bool frameChosen = false;
};

} // namespace

void openThermogram(Session& session, QWidget* parent, const std::filesystem::path& file,
                    const std::function<void()>& done) {
    Opening{&session, parent, file, done}.start();
}

void openThermogramFolder(Session& session, QWidget* parent, const std::filesystem::path& folder,
                          const std::function<void()>& done) {
    const auto read = [folder](Project& project, Account& account, const Progress& progress) {
        addThermograms(project, folder, {}, account, progress);
        return Session::ResultEdit();
    };
    const auto show = [&session, done, first = session.project().shots.size()] {
        if (first < session.project().shots.size()) {
            session.document().select({.shot = session.project().shots[first].image.id});
        }
        if (done) {
            done();
        }
    };
    importWithReview(session, parent, {Opening::tr("Open thermograms"), folder, read, show});
}

void openPhotograph(Session& session, const std::filesystem::path& file) {
    const auto add = [file](Project& project, const Progress&) {
        addPhotograph(project, file);
        return Warnings{};
    };
    session.editInBackground(Opening::tr("Open photograph"), add, [&session] {
        session.document().select({.shot = session.project().shots.back().image.id});
    });
}

} // namespace thermarover::gui
