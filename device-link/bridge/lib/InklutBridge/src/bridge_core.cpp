#include "bridge_core.h"

namespace inklut {
namespace {

constexpr uint8_t kVersion = 1;
constexpr uint32_t kSilenceMs = 5000;
// BUSY is given this long to rise after a command.
constexpr uint32_t kRiseMs = 30;
constexpr uint8_t kFlag = 0x7E, kEscape = 0x7D;
constexpr uint8_t kHello = 0x01, kOpen = 0x02, kRun = 0x03, kClose = 0x04;
constexpr uint8_t kDone = 0x80, kStillBusy = 0x81, kNotOpen = 0x82, kMalformed = 0x83;
constexpr uint8_t kCommand = 0x01, kReset = 0x02, kPause = 0x03, kWait = 0x04, kLongCopy = 0x05, kHoldReset = 0x06;
constexpr uint8_t kCopy = 0x40, kLiteral = 0x80;

uint16_t read16(const uint8_t* at) { return static_cast<uint16_t>(at[0] | static_cast<uint16_t>(at[1]) << 8); }

uint32_t read32(const uint8_t* at) { return read16(at) | static_cast<uint32_t>(read16(at + 2)) << 16; }

uint32_t crc32(const uint8_t* bytes, uint8_t count) {
  uint32_t crc = 0xFFFFFFFF;
  for (uint8_t index = 0; index < count; index++) {
    crc ^= bytes[index];
    for (uint8_t bit = 0; bit < 8; bit++) {
      crc = (crc >> 1) ^ ((crc & 1) ? 0xEDB88320 : 0);
    }
  }
  return ~crc;
}

// The bytes that an operation takes, itself included; 0 for one that is unknown.
uint8_t opSize(uint8_t op) {
  if (op >= kLiteral) return static_cast<uint8_t>(op - kLiteral + 2);
  if (op >= kCopy || op == kCommand) return 2;
  if (op == kReset || op == kPause || op == kWait) return 3;
  if (op == kLongCopy) return 4;
  return op == kHoldReset ? 1 : 0;
}

}  // namespace

void Bridge::poll() {
  // A bounded batch, so that endless noise cannot keep the watchdog from running.
  for (uint16_t count = 0; count < kMaxFrame; count++) {
    const int value = board_.readHost();
    if (value < 0) break;
    accept(static_cast<uint8_t>(value));
  }
  if (open_ && board_.nowMs() - heardMs_ > kSilenceMs) {
    board_.setReset(false);
    open_ = false;
    replyLength_ = 0;
  }
}

void Bridge::accept(uint8_t value) {
  if (value == kFlag) {
    if (length_ >= 6 && length_ <= kMaxFrame) {
      const uint8_t size = static_cast<uint8_t>(length_ - 4);
      if (read32(frame_ + size) == crc32(frame_, size) && frame_[1] < kDone) answer(size);
    }
    length_ = 0;
  } else if (value != kEscape && length_ <= kMaxFrame) {
    if (length_ < kMaxFrame) frame_[length_] = escaped_ ? value ^ 0x20 : value;
    length_++;
  }
  escaped_ = value == kEscape;
}

// A frame with the number of the last one is a retry: it gets the same reply, and is not run again.
void Bridge::answer(uint8_t size) {
  if (replyLength_ == 0 || reply_[0] != frame_[0] || frame_[1] == kHello) {
    reply_[0] = frame_[0];
    replyLength_ = 2;
    reply_[1] = perform(frame_[1], frame_ + 2, static_cast<uint8_t>(size - 2));
  }
  sendReply();
  heardMs_ = board_.nowMs();
}

uint8_t Bridge::perform(uint8_t type, const uint8_t* payload, uint8_t size) {
  if (type == kHello) {
    for (const char* at = "INKLUT"; *at; at++) put(static_cast<uint8_t>(*at));
    put(kVersion);
    for (const char* at = board_.name(); *at; at++) put(static_cast<uint8_t>(*at));
    return kDone;
  }
  if (type == kOpen) {
    if (size < 5 || read32(payload + 1) == 0) return kMalformed;
    busyHigh_ = payload[0] != 0;
    board_.open(read32(payload + 1));
    board_.pullBusy(!busyHigh_);
    open_ = true;
    return kDone;
  }
  if (!open_) return kNotOpen;
  if (type == kRun) return run(payload, size);
  if (type != kClose) return kMalformed;
  open_ = false;
  return kDone;
}

uint8_t Bridge::run(const uint8_t* ops, uint8_t size) {
  for (uint16_t at = 0; at < size; at += opSize(ops[at])) {
    if (opSize(ops[at]) == 0 || at + opSize(ops[at]) > size) return kMalformed;
  }
  for (const uint8_t* op = ops; op < ops + size; op += opSize(*op)) {
    if (*op >= kLiteral) {
      for (uint8_t index = 1; index < opSize(*op); index++) data(op[index]);
    } else if (*op >= kCopy || *op == kLongCopy) {
      const uint16_t length = *op == kLongCopy ? read16(op + 2) : static_cast<uint16_t>(*op - kCopy + 3);
      for (uint16_t index = 0; index < length; index++) data(window_[static_cast<uint8_t>(written_ - op[1] - 1)]);
    } else {
      flushData();
      if (*op == kWait) return await(read16(op + 1));
      control(op);
    }
  }
  flushData();
  return kDone;
}

void Bridge::control(const uint8_t* op) {
  rising_ = *op == kCommand;
  if (*op == kPause) {
    board_.sleepMs(read16(op + 1));
    return;
  }
  if (*op == kCommand) {
    uint8_t code = op[1];
    board_.writePanel(false, &code, 1);
  } else if (*op == kReset) {
    board_.setReset(true);
    board_.sleepMs(op[2]);
    board_.setReset(false);
    board_.sleepMs(op[1]);
    board_.setReset(true);
    board_.sleepMs(op[2]);
  } else {
    board_.setReset(false);
  }
  commandMs_ = board_.nowMs();
  seenBusy_ = false;
}

uint8_t Bridge::await(uint16_t sliceMs) {
  const uint32_t startMs = board_.nowMs();
  // A wait that starts late, as after a retry, may have missed a short refresh.
  if (startMs - commandMs_ > kRiseMs) seenBusy_ = true;
  for (;;) {
    board_.sleepMs(1);
    const bool busy = board_.busyIsHigh() == busyHigh_;
    const uint32_t sinceMs = board_.nowMs() - commandMs_;
    if (busy) seenBusy_ = true;
    if (seenBusy_ || sinceMs >= kRiseMs) rising_ = false;
    if (busy && board_.nowMs() - startMs >= sliceMs) return kStillBusy;
    if (!busy && !rising_) {
      for (uint8_t shift = 0; shift < 32; shift += 8) put(static_cast<uint8_t>((seenBusy_ ? sinceMs : 0) >> shift));
      return kDone;
    }
  }
}

void Bridge::data(uint8_t value) {
  window_[written_++] = value;
  pending_[pendingLength_++] = value;
  if (pendingLength_ == sizeof pending_) flushData();
}

void Bridge::flushData() {
  if (pendingLength_ > 0) board_.writePanel(true, pending_, pendingLength_);
  pendingLength_ = 0;
}

void Bridge::put(uint8_t value) {
  if (replyLength_ < kMaxReply) reply_[replyLength_++] = value;
}

void Bridge::sendReply() {
  const uint32_t crc = crc32(reply_, replyLength_);
  uint8_t out[2 * (kMaxReply + 4) + 2] = {kFlag};
  uint8_t count = 1;
  for (uint8_t index = 0; index < replyLength_ + 4; index++) {
    const uint8_t value =
        index < replyLength_ ? reply_[index] : static_cast<uint8_t>(crc >> 8 * (index - replyLength_));
    const bool special = value == kFlag || value == kEscape;
    if (special) out[count++] = kEscape;
    out[count++] = special ? value ^ 0x20 : value;
  }
  out[count++] = kFlag;
  board_.writeHost(out, count);
}

}  // namespace inklut
