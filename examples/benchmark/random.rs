//! The numbers of Python's `random.Random(1)`, so that a script can make the same workloads.

use rand_mt::Mt;

pub struct Random {
    twister: Mt,
    spare_normal: Option<f64>,
}

impl Random {
    pub fn new() -> Self {
        Self { twister: Mt::new_with_key([1]), spare_normal: None }
    }

    pub fn bits(&mut self) -> u32 {
        self.twister.next_u32()
    }

    /// Both ends count.
    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        let count = high - low + 1;
        loop {
            let step = self.bits() >> count.leading_zeros();
            if step < count {
                return low + step;
            }
        }
    }

    pub fn choice<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.between(0, items.len() as u32 - 1) as usize]
    }

    /// Takes one of the items out.
    pub fn draw<T>(&mut self, items: &mut Vec<T>) -> T {
        items.swap_remove(self.between(0, items.len() as u32 - 1) as usize)
    }

    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        let mantissa = u64::from(self.bits() >> 5) << 26 | u64::from(self.bits() >> 6);
        low + (high - low) * (mantissa as f64 / (1u64 << 53) as f64)
    }

    pub fn normal(&mut self) -> f64 {
        self.spare_normal.take().unwrap_or_else(|| {
            let angle = self.uniform(0.0, std::f64::consts::TAU);
            let radius = (-2.0 * (1.0 - self.uniform(0.0, 1.0)).ln()).sqrt();
            self.spare_normal = Some(angle.sin() * radius);
            angle.cos() * radius
        })
    }
}
